package io.parikh.internal.storage.mapping;

import io.parikh.model.DamagedIndexException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;

/**
 * A range of a mapped file, usually one section of an index. It is addressed from its own start, in
 * 64-bit words or in bytes. Every access is checked against the range, so a wrong offset in a
 * damaged file throws the exception of {@link #damaged} and never reads other memory.
 */
public final class Slice {
  private final Mapping mapping;

  /** The byte offset in {@code mapping} at which this slice starts. */
  private final long base;

  /**
   * The memory address of this slice's first byte. It is meaningless if the mapping cannot be read
   * by address, and {@code direct} is then 0.
   */
  private final long address;

  /**
   * The number of words that may be read straight from {@code address}: all of them, or 0 if the
   * mapping has no address. So one range check also chooses the way to read.
   */
  private final long direct;

  private final long bytes;
  private final long words;
  private final String file;
  private final String part;

  /**
   * Creates a view of the {@code bytes} bytes of {@code mapping} that start at the byte offset
   * {@code base}.
   *
   * @param file the file's name, for messages about damage
   * @param part what those messages call this range, such as "header"
   */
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

  /** Returns a slice that reads and writes the array {@code words} itself, without a copy. */
  public static Slice onHeap(long[] words) {
    return new Slice(new HeapMapping(words), 0, 8L * words.length, "index", "excerpt");
  }

  /** Returns the number of 64-bit words needed to hold {@code bits} bits. */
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

  /** Returns the part of this slice from word number {@code firstWord} to its end. */
  public Slice from(long firstWord) {
    return slice(firstWord, words - firstWord);
  }

  /**
   * Returns the same range under another name, which messages about damage will use, such as
   * "header".
   */
  public Slice named(String name) {
    return new Slice(mapping, base, bytes, file, name);
  }

  public long get(long word) {
    // The slow path is a separate method, so that this one is small enough for the JIT to inline.
    return word >= 0 && word < direct
        ? ChronicleMapping.longAt(address + 8 * word)
        : getMapped(word);
  }

  /**
   * Returns the 64 bits that start at bit number {@code bit} of this slice, with that bit lowest.
   * The word after the one that holds {@code bit} is always read, so it must exist.
   */
  public long bitsFrom(long bit) {
    return get(bit >>> 6) >>> bit | get((bit >>> 6) + 1) << 1 << ~bit;
  }

  private long getMapped(long word) {
    checkWords(word, 1);
    return mapping.getLong(base + 8 * word);
  }

  /**
   * Returns word number {@code word}, and reports the file as damaged unless its value is from
   * {@code min} to {@code max}, both inclusive.
   *
   * @param what the value's name in the error message, such as "the number of records"
   */
  public long get(long word, long min, long max, String what) {
    long value = get(word);
    if (value < min || value > max) {
      throw damaged(
          what + " is " + value + ", expected " + (min == max ? min : min + " to " + max));
    }
    return value;
  }

  /**
   * Copies the {@code count} words from word number {@code firstWord} on into {@code target},
   * starting at its index {@code from}.
   */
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

  /**
   * Sets, in word number {@code word}, the bits that are set in {@code bits}, and keeps the others.
   * It is not atomic.
   */
  public void or(long word, long bits) {
    set(word, get(word) | bits);
  }

  public void setBytes(long offset, byte[] source, int from, int count) {
    checkBytes(offset, count);
    Objects.checkFromIndexSize(from, count, source.length);
    mapping.put(base + offset, source, from, count);
  }

  /**
   * Copies all bytes of this slice to the start of {@code target}, which must be at least as long.
   */
  public void copyTo(Slice target) {
    byte[] buffer = buffer();
    for (long at = 0; at < bytes; at += buffer.length) {
      int count = (int) Math.min(buffer.length, bytes - at);
      getBytes(at, buffer, 0, count);
      target.setBytes(at, buffer, 0, count);
    }
  }

  /** Returns the CRC-32C checksum of all bytes of this slice. */
  public long checksum() {
    return checksum(done -> {});
  }

  /**
   * Returns the CRC-32C checksum of all bytes of this slice. After each read of up to 64 KiB,
   * {@code progress} receives the number of bytes in that read.
   */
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

  /**
   * Reports the file as damaged unless this slice is exactly {@code expected} 64-bit words long.
   */
  public void expectWords(long expected) {
    if (words != expected) {
      throw damaged("its length is " + bytes + " bytes, expected " + 8 * expected);
    }
  }

  /**
   * Returns, for the caller to throw, the exception "FILE: damaged PART: {@code cause}". It wraps a
   * {@link DamagedIndexException}, since the queries that meet damage declare no checked exception.
   */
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
