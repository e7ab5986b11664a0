package io.parikh.internal.index.builder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.index.text.BaseSpool;
import io.parikh.internal.index.text.Folding;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.TextEncoder;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.io.input.RandomBytes;
import io.parikh.internal.io.sequence.LetterBlock;
import io.parikh.internal.io.sequence.PackedBases;
import io.parikh.internal.io.sequence.RecordSink;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Holds the letters on disk between the one reading of the input and their encoding, which must
 * wait for the alphabet. The packed bases of each {@link LetterBlock} go to a {@link BaseSpool},
 * and its script, which lists the record starts and all other letters, to a temporary file. For DNA
 * that spool is the finished section of symbols, so the bases are written only once.
 */
final class LetterSpill implements RecordSink {
  private static final int BUFFER = 1 << 16;
  private static final int ASCII = 0x80;
  private static final long LETTERS_PER_REPORT = 1 << 24;

  private final Workspace workspace;
  private final ScratchFile scripts;
  private final BaseSpool bases;
  private final Records.Spool records;
  private final Folding folding;
  private final Map<Integer, Integer> groups;

  /** The code points that stand for the distinct symbols counted so far, after folding. */
  private final BitSet distinct = new BitSet();

  /** The code points that {@link #admit} has checked. */
  private final BitSet admitted = new BitSet();

  private final LetterBlock block = new LetterBlock();
  private long[] census = new long[256];
  private int symbols;

  /** What goes before the name of each record from now on, in UTF-8. */
  private byte[] prefix = {};

  private long letters;

  /**
   * Whether ASCII letters may be taken without {@link #admit}, as the limit on distinct symbols is
   * still too far away for them to reach it.
   */
  private boolean takesRuns = true;

  /**
   * Creates an empty store of letters, whose temporary files lie in {@code workspace}.
   *
   * @param records takes the names and descriptions of the records
   * @param folding which letters are one symbol, as far as that is known; until an alphabet is
   *     chosen it is the folding of plain text
   * @param groups maps each letter that the user folds to the one that stands for its group
   */
  LetterSpill(
      Workspace workspace, Records.Spool records, Folding folding, Map<Integer, Integer> groups)
      throws IOException {
    scripts = workspace.newFile();
    bases = new BaseSpool(workspace);
    this.records = records;
    this.workspace = workspace;
    this.folding = folding;
    this.groups = groups;
  }

  @Override
  public RandomBytes hold(InputStream stream) throws IOException {
    ScratchFile copy = workspace.newFile();
    byte[] piece = new byte[BUFFER];
    for (int read = stream.read(piece); read >= 0; read = stream.read(piece)) {
      copy.append(piece, read);
    }
    long length = copy.length();
    Slice bytes = copy.map();
    return new RandomBytes() {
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

  /** Puts {@code text} before the name of each record from now on. */
  void prefixNames(String text) {
    prefix = text.getBytes(UTF_8);
  }

  @Override
  public void begin(String name, String description) throws IOException {
    byte[] header = (name + description).getBytes(UTF_8);
    int nameEnd = name.getBytes(UTF_8).length;
    records.addHeader(prefix, header, new int[] {0, nameEnd, nameEnd, header.length}, 0);
    block.beginRecord();
    spillIfFull();
  }

  @Override
  public void add(LetterBlock parsed, byte[] source, int[] headers, int count) throws IOException {
    spillOwnBlock();
    for (int record = 0; record < count; record++) {
      records.addHeader(prefix, source, headers, 4 * record);
    }
    spill(parsed);
  }

  /**
   * Adds {@code times} copies of the barrier {@code letter}, such as N. They are stored as a count,
   * so a long run costs little.
   */
  void addBarriers(char letter, long times) throws IOException {
    if (times > 0) {
      block.addUnpacked(letter, times);
      spillIfFull();
    }
  }

  @Override
  public void letter(int letter) throws IOException {
    if (letter >= census.length) {
      census = Arrays.copyOf(census, Math.min(LetterBlock.RECORD, 2 * letter));
    }
    if (letter >= ASCII) {
      census[letter]++;
      letters++;
    }
    if (!admitted.get(letter)) {
      admit(letter);
    }
    block.add(letter);
    spillIfFull();
  }

  @Override
  public int letters(ByteBuffer source, int from, int to) throws IOException {
    int end = takesRuns ? block.addLetters(source, from, to) : from;
    spillIfFull();
    return end;
  }

  /**
   * Checks a letter on its first occurrence: that the alphabet has it, and that it is not one
   * distinct symbol too many.
   */
  private void admit(int letter) throws IOException {
    admitted.set(letter);
    if (takesRuns && symbols + ASCII >= SymbolTable.MAX_SYMBOLS) {
      takesRuns = false;
      for (int earlier : census().headMap(ASCII).keySet()) {
        admit(earlier);
      }
    }
    int canonical = folding.canonical(letter);
    if (canonical == Folding.FOREIGN) {
      throw new Refusal(Letters.describe(letter) + " " + folding.objection(canonical));
    }
    int key = groups.getOrDefault(canonical, canonical);
    if (key >= 0 && !distinct.get(key)) {
      distinct.set(key);
      if (++symbols > SymbolTable.MAX_SYMBOLS) {
        throw Message.of(
                "more than the limit of " + SymbolTable.MAX_SYMBOLS + " distinct symbols",
                Message.advice("; ", Setting.ALPHABET_BYTES, " has no such limit"))
            .as(Refusal::new);
      }
    }
  }

  private void spillIfFull() throws IOException {
    if (block.isFull()) {
      spillOwnBlock();
    }
  }

  private void spillOwnBlock() throws IOException {
    if (!block.isEmpty()) {
      block.finish();
      spill(block);
      block.clear();
    }
  }

  private void spill(LetterBlock finished) throws IOException {
    scripts.append(finished.script(), finished.scriptLength());
    PackedBases packed = finished.bases();
    bases.append(packed.codes(), packed.lowerCase(), packed.count());
    for (int letter = 0; letter < ASCII; letter++) {
      census[letter] += finished.countOf(letter);
      letters += finished.countOf(letter);
    }
    if (letters > SymbolTable.MAX_LETTERS) {
      throw new Refusal("the text is past the limit of 2^40 letters; build it in shards");
    }
  }

  /** Returns the count of each letter so far, by code point. */
  SortedMap<Integer, Long> census() throws IOException {
    spillOwnBlock();
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (int letter = 0; letter < census.length; letter++) {
      if (census[letter] > 0) {
        counts.put(letter, census[letter]);
      }
    }
    return counts;
  }

  /**
   * Encodes as symbols of {@code table} all letters that were added before the last call of {@link
   * #census}. This object cannot be used afterwards.
   */
  TextEncoder.Encoded encode(SymbolTable table, Meter progress) throws IOException {
    long length = scripts.length();
    Slice spilled = scripts.map();
    TextEncoder encoder = new TextEncoder(workspace, table, records, bases);
    progress.begin("encoding", letters);
    byte[] script = new byte[BUFFER];
    long reported = 0;
    for (long at = 0; at < length; ) {
      int size = (int) Math.min(BUFFER, length - at);
      spilled.getBytes(at, script, 0, size);
      at += play(script, size, encoder);
      progress.advance(encoder.letters() - reported);
      reported = encoder.letters();
    }
    scripts.close();
    return encoder.finish();
  }

  /**
   * Gives {@code encoder} the letters and record starts that the first {@code size} bytes of {@code
   * script} list, coded as in {@link LetterBlock}, and returns how many bytes it consumed. It stops
   * before a value that is cut off, and after many letters, so that the caller can report progress.
   */
  private static int play(byte[] script, int size, TextEncoder encoder) throws IOException {
    long enough = encoder.letters() + LETTERS_PER_REPORT;
    int at = 0;
    while (at < size && (script[at] >= 0 || at + 3 <= size) && encoder.letters() < enough) {
      if (script[at] >= 0) {
        at = encoder.letters(script, at, size);
        continue;
      }
      int value = LetterBlock.valueAt(script, at);
      at += 3;
      if (value >= LetterBlock.REPEATS) {
        encoder.repeatLast(value - LetterBlock.REPEATS);
      } else if (value >= LetterBlock.BASES) {
        encoder.spooledBases(value - LetterBlock.BASES);
      } else if (value >= LetterBlock.URACIL) {
        encoder.spooledBaseAs(value - LetterBlock.URACIL);
      } else if (value == LetterBlock.RECORD) {
        encoder.beginRecord();
      } else {
        encoder.letter(value);
      }
    }
    return at;
  }
}
