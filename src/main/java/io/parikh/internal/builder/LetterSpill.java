package io.parikh.internal.builder;

import io.parikh.internal.input.Letters;
import io.parikh.internal.mapping.Slice;
import io.parikh.internal.sequence.RecordSink;
import io.parikh.internal.store.ScratchFile;
import io.parikh.internal.store.Workspace;
import io.parikh.internal.text.Folding;
import io.parikh.internal.text.Records;
import io.parikh.internal.text.SymbolTable;
import io.parikh.internal.text.TextEncoder;
import io.parikh.internal.work.Meter;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Holds the letters on disk between the one reading of the input and their encoding, which must
 * wait for the alphabet. Each is a base-128 number, and a value past Unicode begins a record.
 */
final class LetterSpill implements RecordSink {
  private static final int RECORD = Character.MAX_CODE_POINT + 1;
  private static final int BUFFER = 1 << 16;

  private final Workspace workspace;
  private final ScratchFile file;
  private final Records.Spool records;
  private final Folding folding;
  private final Map<Integer, Integer> groups;
  private final BitSet distinct = new BitSet();
  private final byte[] buffer = new byte[BUFFER + 3];
  private long[] census = new long[256];
  private final boolean[] admitted = new boolean[128];
  private final long[] tallies = new long[4 * 128];
  private int symbols;
  private int filled;

  /** Takes the folding as far as it is known: that of text while the alphabet is open. */
  LetterSpill(
      Workspace workspace, Records.Spool records, Folding folding, Map<Integer, Integer> groups)
      throws IOException {
    file = workspace.newFile();
    this.records = records;
    this.workspace = workspace;
    this.folding = folding;
    this.groups = groups;
  }

  @Override
  public Held hold(InputStream stream) throws IOException {
    ScratchFile copy = workspace.newFile();
    byte[] piece = new byte[BUFFER];
    for (int read = stream.read(piece); read >= 0; read = stream.read(piece)) {
      copy.append(piece, read);
    }
    long length = copy.length();
    Slice bytes = copy.map();
    return new Held() {
      @Override
      public long length() {
        return length;
      }

      @Override
      public void get(long offset, byte[] target, int count) {
        bytes.getBytes(offset, target, 0, count);
      }

      @Override
      public void close() throws IOException {
        copy.close();
      }
    };
  }

  @Override
  public long records() {
    return records.count();
  }

  @Override
  public void begin(String name, String description) throws IOException {
    records.addHeader(name, description);
    append(RECORD);
  }

  @Override
  public void letter(int letter) throws IOException {
    if (letter >= census.length) {
      census = Arrays.copyOf(census, Math.min(RECORD, 2 * letter));
    }
    if (census[letter]++ == 0) {
      admit(letter);
    }
    append(letter);
  }

  /**
   * Takes the letters that it has admitted before. Each place has a tally of its own, so none waits
   * for another.
   */
  @Override
  public int letters(char[] source, int from, int to) throws IOException {
    int limit = Math.min(to, from + BUFFER - filled);
    int shift = filled - from;
    int at = from;
    for (; at < limit; at++) {
      char letter = source[at];
      if (letter >= admitted.length || !admitted[letter]) {
        break;
      }
      tallies[(at & 3) << 7 | letter]++;
      buffer[at + shift] = (byte) letter;
    }
    filled += at - from;
    flushIfFull();
    return at;
  }

  private void admit(int letter) throws Refusal {
    if (letter < admitted.length) {
      admitted[letter] = Letters.isAsciiLetter(letter);
    }
    int canonical = folding.canonical(letter);
    if (canonical == Folding.FOREIGN) {
      throw new Refusal(Letters.describe(letter) + " " + folding.objection(canonical));
    }
    int key = groups.getOrDefault(canonical, canonical);
    if (key >= 0 && !distinct.get(key)) {
      distinct.set(key);
      if (++symbols > SymbolTable.MAX_SYMBOLS) {
        throw new Refusal(
            "more than the limit of "
                + SymbolTable.MAX_SYMBOLS
                + " distinct symbols; alphabet(Alphabet.BYTES) has no such limit");
      }
    }
  }

  private void append(int value) throws IOException {
    int rest = value;
    for (; rest > 0x7F; rest >>>= 7) {
      buffer[filled++] = (byte) (rest | 0x80);
    }
    buffer[filled++] = (byte) rest;
    flushIfFull();
  }

  private void flushIfFull() throws IOException {
    if (filled >= BUFFER) {
      file.append(buffer, filled);
      filled = 0;
      if (file.length() > SymbolTable.MAX_LETTERS) {
        throw new Refusal("the text is past the limit of 2^40 bytes; build it in shards");
      }
    }
  }

  /** The count of each letter so far. */
  SortedMap<Integer, Long> census() {
    for (int i = 0; i < tallies.length; i++) {
      census[i % admitted.length] += tallies[i];
      tallies[i] = 0;
    }
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (int letter = 0; letter < census.length; letter++) {
      if (census[letter] > 0) {
        counts.put(letter, census[letter]);
      }
    }
    return counts;
  }

  /** Plays everything into an encoder, and deletes the file. */
  void replay(TextEncoder encoder, Meter progress) throws IOException {
    file.append(buffer, filled);
    long length = file.length();
    progress.begin("encoding", length);
    Slice spilled = file.map();
    int pending = 0;
    for (long at = 0; at < length; at += BUFFER) {
      int count = (int) Math.min(BUFFER, length - at);
      spilled.getBytes(at, buffer, 0, count);
      pending = replayBuffer(encoder, count, pending);
      progress.advance(count);
    }
    file.close();
  }

  /**
   * An unfinished number passes between buffers as its value, with its bit count in the top byte.
   */
  private int replayBuffer(TextEncoder encoder, int count, int unfinished) throws IOException {
    int value = unfinished & 0xFFFFFF;
    int shift = unfinished >>> 24;
    for (int at = 0; at < count; ) {
      at = shift == 0 ? encoder.letters(buffer, at, count) : at;
      if (at == count) {
        break;
      }
      value |= (buffer[at] & 0x7F) << shift;
      shift += 7;
      if (buffer[at++] >= 0) {
        if (value == RECORD) {
          encoder.beginRecord();
        } else {
          encoder.letter(value);
        }
        value = 0;
        shift = 0;
      }
    }
    return shift << 24 | value;
  }
}
