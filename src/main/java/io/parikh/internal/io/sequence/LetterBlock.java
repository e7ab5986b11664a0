package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Characters.RunTaker;
import io.parikh.internal.io.input.Letters;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A block of the letters of the input, in a form that is compact for DNA and loses nothing if the
 * text turns out to be something else. So letters are packed before the alphabet is known.
 *
 * <p>The bases go to {@link PackedBases}. A <i>script</i> of values says what else there is, and
 * where. For {@code >r ACGTNNNNNNacR} the bases are {@code ACGTac}, and the script is: {@link
 * #RECORD}, {@link #BASES} + 4, N, {@link #REPEATS} + 5, {@link #BASES} + 2, R. A block that is
 * evidently no DNA stops packing, and lists all further letters in its script.
 *
 * <p>In the script's bytes an ASCII letter is itself, and any other value is three bytes of seven
 * bits, the lowest first, with their sign bits set.
 */
public final class LetterBlock {
  /** The most bytes of input that an empty block is sure to hold. */
  static final int CAPACITY = PackedBases.CAPACITY;

  /**
   * The script value that marks the start of a record. Every lower value is the code point of a
   * letter.
   */
  public static final int RECORD = Character.MAX_CODE_POINT + 1;

  /**
   * Added to 'U' or 'u', gives the script value which says that the next packed base is that
   * letter, although it was packed as T.
   */
  public static final int URACIL = RECORD + 0x100;

  /** Added to a count, gives the script value which says that so many packed bases come next. */
  public static final int BASES = 0x120000;

  /**
   * Added to a count, gives the script value which says that the letter before occurs so many times
   * more.
   */
  public static final int REPEATS = 0x180000;

  /**
   * A run of one letter that is at least this long is stored as the letter and a count of {@link
   * #REPEATS}.
   */
  private static final int SHORTEST_REPEAT = 5;

  /**
   * A block may decide that its text is no DNA, and stop packing bases, only after this many runs
   * of letters other than ACGTN.
   */
  private static final int FEWEST_STRANGERS = 256;

  private final PackedBases bases = new PackedBases();
  private byte[] script = new byte[1 << 10];
  private int scriptLength;

  /** How many of the packed bases the values written to {@link #script} so far stand for. */
  private int scriptedBases;

  /**
   * The count of each ASCII letter, by its code. Those of A, C, G and T that went to {@link
   * PackedBases} are added only by {@link #finish}.
   */
  private final long[] counts = new long[0x80];

  /**
   * The number of runs of letters other than ACGTN that were added while the block still packed
   * bases.
   */
  private int strangers;

  private boolean packs = true;

  public PackedBases bases() {
    return bases;
  }

  /**
   * Returns the array whose first {@link #scriptLength} bytes are the script: the coded list of
   * record starts, unpacked letters and runs of packed bases, in the order of the input.
   */
  public byte[] script() {
    return script;
  }

  public int scriptLength() {
    return scriptLength;
  }

  /** Returns how often the ASCII {@code letter} occurs in a finished block. */
  public long countOf(int letter) {
    return counts[letter];
  }

  public boolean isEmpty() {
    return scriptLength == 0 && bases.count() == 0;
  }

  /** Returns whether the block should be handed on before anything more is added. */
  public boolean isFull() {
    return bases.count() == CAPACITY || scriptLength >= CAPACITY;
  }

  /** Empties the block for its next use. */
  public void clear() {
    bases.clear();
    Arrays.fill(counts, 0);
    scriptLength = 0;
    scriptedBases = 0;
    strangers = 0;
    packs = true;
  }

  /**
   * Ends this block of parsed sequence: records the last run of bases, and adds the packed bases to
   * the block's letter counts. No letter or record may be added until the block is cleared.
   */
  public void finish() {
    noteBases();
    bases.addCountsTo(counts);
  }

  public void beginRecord() {
    noteBases();
    write(RECORD);
  }

  /** Adds one letter, which may be any code point. */
  public void add(int letter) {
    int base = packs && letter < 0x80 ? "acgtu".indexOf(letter | 0x20) : -1;
    if (base >= 0 && base < 4) {
      bases.add(base, letter >= 'a');
    } else if (base == 4) {
      addUracil(letter);
    } else {
      addUnpacked(letter, 1);
    }
  }

  private void addUracil(int letter) {
    noteBases();
    write(URACIL + letter);
    bases.add(3, letter >= 'a');
    scriptedBases++;
    counts[letter]++;
    counts[letter - 'U' + 'T']--;
    noteStranger();
  }

  /**
   * Adds {@code letter} {@code times} times in a row, to the {@link #script} and not to the packed
   * bases.
   */
  public void addUnpacked(int letter, long times) {
    noteBases();
    write(letter);
    for (long left = times - 1; left > 0; ) {
      int some = left < SHORTEST_REPEAT - 1 ? 1 : (int) Math.min(left, CAPACITY);
      write(some == 1 ? letter : REPEATS + some);
      left -= some;
    }
    if (letter < 0x80) {
      counts[letter] += times;
    }
    if (packs && (letter | 0x20) != 'n' && Letters.isAsciiLetter(letter)) {
      noteStranger();
    }
  }

  /**
   * Counts a letter other than ACGTN, or a run of one, and stops the packing of bases once those
   * are too frequent for DNA.
   */
  private void noteStranger() {
    strangers++;
    packs = strangers < FEWEST_STRANGERS || 8 * strangers < bases.count();
  }

  /**
   * Adds the ASCII letters with which the range [{@code from}, {@code to}) of the little-endian
   * buffer {@code source} starts, as far as they fit, and returns the index at which it stopped.
   * The buffer must have {@link RunTaker#OVERREAD} bytes after {@code to}.
   */
  public int addLetters(ByteBuffer source, int from, int to) {
    int end = Math.min(to, from + CAPACITY - bases.count());
    int at = packs ? bases.addRun(source, from, end) : from;
    return at < end && Letters.isAsciiLetter(source.get(at)) ? addMixed(source, at, end) : at;
  }

  /**
   * Adds the letters A, C, G and T with which [{@code from}, {@code to}) of {@code source} starts,
   * skipping any LF between them, and returns the index at which it stopped. The range must fit the
   * block. {@link PackedBases#lineEnds} counts each LF.
   */
  int addBaseLines(ByteBuffer source, int from, int to) {
    return packs ? bases.addLines(source, from, to) : from;
  }

  /**
   * Adds letters as {@link #addLetters} does, from a range that starts with a letter that cannot be
   * packed: one other than A, C, G or T, or any once the block has stopped packing.
   */
  private int addMixed(ByteBuffer source, int from, int to) {
    int at = from;
    while (packs && at < to && Letters.isAsciiLetter(source.get(at))) {
      int letter = source.get(at);
      if ((letter | 0x20) == 'u') {
        addUracil(letter);
        at++;
      } else {
        int end = endOfRun(source, at, to);
        addUnpacked(letter, (long) end - at);
        at = end;
      }
      at = packs ? bases.addRun(source, at, to) : at;
    }
    return packs ? at : copyLetters(source, at, to);
  }

  /**
   * Returns the first index after {@code from} whose byte in {@code source} differs from that at
   * {@code from}, or else {@code to}.
   */
  private static int endOfRun(ByteBuffer source, int from, int to) {
    long eight = source.get(from) * 0x0101010101010101L;
    int at = from;
    while (at < to && source.getLong(at) == eight) {
      at += 8;
    }
    return at >= to
        ? to
        : Math.min(to, at + (Long.numberOfTrailingZeros(source.getLong(at) ^ eight) >>> 3));
  }

  /**
   * Appends to the {@link #script}, unpacked, the ASCII letters with which [{@code from}, {@code
   * to}) of {@code source} starts, and returns the index after them.
   */
  private int copyLetters(ByteBuffer source, int from, int to) {
    int end = from;
    long others = 0;
    while (end < to && (others = Letters.nonLetters(source.getLong(end))) == 0) {
      end += 8;
    }
    end = others == 0 ? to : Math.min(to, end + (Long.numberOfTrailingZeros(others) >>> 3));
    noteBases();
    makeRoom(end - from);
    source.get(from, script, scriptLength, end - from);
    for (int at = scriptLength; at < scriptLength + end - from; at++) {
      counts[script[at] & 0x7F]++;
    }
    scriptLength += end - from;
    return end;
  }

  /**
   * Appends to the {@link #script} the count of the bases that were packed since its last value, if
   * there are any.
   */
  private void noteBases() {
    if (bases.count() > scriptedBases) {
      write(BASES + bases.count() - scriptedBases);
      scriptedBases = bases.count();
    }
  }

  private void write(int value) {
    makeRoom(3);
    if (value < 0x80) {
      script[scriptLength++] = (byte) value;
      return;
    }
    for (int shift = 0; shift < 21; shift += 7) {
      script[scriptLength++] = (byte) (value >>> shift | 0x80);
    }
  }

  /**
   * Decodes the three-byte value that starts at {@code script[at]}: a letter beyond ASCII, or one
   * of the marks from {@link #RECORD} up.
   */
  public static int valueAt(byte[] script, int at) {
    return (script[at] & 0x7F) | (script[at + 1] & 0x7F) << 7 | (script[at + 2] & 0x7F) << 14;
  }

  private void makeRoom(int bytes) {
    if (scriptLength + bytes > script.length) {
      script = Arrays.copyOf(script, Math.max(scriptLength + bytes, script.length * 3 / 2));
    }
  }
}
