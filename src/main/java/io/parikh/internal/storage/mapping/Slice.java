package io.parikh.internal.storage.mapping;

import io.parikh.model.DamagedIndexException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;

/**
 * A range of a mapped file, addressed in 64-bit words or in bytes. Every access is checked against
 * the range, so a wrong offset in a damaged file is an exception and never a stray read.
 */
public final class Slice {
  private final Mapping mapping;
  private final long base;

  // The words that can be read straight from an address: all under Chronicle, and otherwise none.
  private final long address;
  private final long direct;

  private final long bytes;
  private final long words;
  private final String file;
  private final String part;

  public Slice(Mapping mapping, long base, long bytes, String file, String part) {
    this.mapping = mapping;
    this.base = base;
    address = mapping.address() + base;
    direct = mapping.address() == 0 ? 0 : bytes >>> 3;
    this.bytes = bytes;
    this.words = bytes >>> 3;
    this.file = file;
    this.part = part;
  }

  /** A view of an array. */
  public static Slice onHeap(long[] words) {
    return new Slice(new HeapMapping(words), 0, 8L * words.length, "index", "excerpt");
  }

  /** The number of words that hold this many bits. */
  public static long wordsFor(long bits) {
    return (bits + 63) >>> 6;
  }

  public long bytes() {
    return bytes;
  }

  public long words() {
    return words;
  }

  public Slice slice(long firstWord, long count) {
    checkWords(firstWord, count);
    return new Slice(mapping, base + 8 * firstWord, 8 * count, file, part);
  }

  /** Everything from this word on. */
  public Slice from(long firstWord) {
    return slice(firstWord, words - firstWord);
  }

  public Slice named(String name) {
    return new Slice(mapping, base, bytes, file, name);
  }

  public long get(long word) {
    // Short enough for the JIT to inline it anywhere.
    return word >= 0 && word < direct
        ? ChronicleMapping.longAt(address + 8 * word)
        : getMapped(word);
  }

  /** The 64 bits from any bit on. It reads the next word too, so that must exist. */
  public long bitsFrom(long bit) {
    return get(bit >>> 6) >>> bit | get((bit >>> 6) + 1) << 1 << ~bit;
  }

  private long getMapped(long word) {
    checkWords(word, 1);
    return mapping.getLong(base + 8 * word);
  }

  /** Reads a field that must lie between two values, both inclusive. */
  public long get(long word, long min, long max, String what) {
    long value = get(word);
    if (value < min || value > max) {
      throw damaged(
          what + " is " + value + ", expected " + (min == max ? min : min + " to " + max));
    }
    return value;
  }

  public void get(long firstWord, long[] target, int from, int count) {
    checkWords(firstWord, count);
    Objects.checkFromIndexSize(from, count, target.length);
    mapping.get(base + 8 * firstWord, target, from, count);
  }

  public void getBytes(long offset, byte[] target, int from, int count) {
    checkBytes(offset, count);
    Objects.checkFromIndexSize(from, count, target.length);
    mapping.get(base + offset, target, from, count);
  }

  public void set(long word, long value) {
    checkWords(word, 1);
    mapping.putLong(base + 8 * word, value);
  }

  /** Sets the given bits of a word and keeps the others. */
  public void or(long word, long bits) {
    set(word, get(word) | bits);
  }

  public void setBytes(long offset, byte[] source, int from, int count) {
    checkBytes(offset, count);
    Objects.checkFromIndexSize(from, count, source.length);
    mapping.put(base + offset, source, from, count);
  }

  /** Copies all of this slice to the start of another. */
  public void copyTo(Slice target) {
    byte[] buffer = buffer();
    for (long at = 0; at < bytes; at += buffer.length) {
      int count = (int) Math.min(buffer.length, bytes - at);
      getBytes(at, buffer, 0, count);
      target.setBytes(at, buffer, 0, count);
    }
  }

  /** CRC-32C of every byte. */
  public long checksum() {
    return checksum(done -> {});
  }

  public long checksum(LongConsumer progress) {
    CRC32C crc = new CRC32C();
    byte[] buffer = buffer();
    for (long at = 0; at < bytes; at += buffer.length) {
      int count = (int) Math.min(buffer.length, bytes - at);
      getBytes(at, buffer, 0, count);
      crc.update(buffer, 0, count);
      progress.accept(count);
    }
    return crc.getValue();
  }

  private byte[] buffer() {
    return new byte[(int) Math.min(bytes, 1 << 16)];
  }

  public void expectWords(long expected) {
    if (words != expected) {
      throw damaged("its length is " + bytes + " bytes, expected " + 8 * expected);
    }
  }

  /** The exception for damage found here. It is unchecked because queries throw it. */
  public UncheckedIOException damaged(String cause) {
    DamagedIndexException damage =
        new DamagedIndexException(file + ": damaged " + part + ": " + cause);
    return new UncheckedIOException(damage.getMessage(), damage);
  }

  private void checkWords(long first, long count) {
    if (first < 0 || count < 0 || first > words - count) {
      throw outside();
    }
  }

  private void checkBytes(long offset, long count) {
    if (offset < 0 || count < 0 || offset > bytes - count) {
      throw outside();
    }
  }

  private UncheckedIOException outside() {
    return damaged("an offset points outside it");
  }
}
