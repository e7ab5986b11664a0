package io.parikh.internal.index.builder;

import io.parikh.internal.index.text.Folding;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.TextEncoder;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.io.sequence.RecordSink;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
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
 * wait for the alphabet. Other threads pack and count each {@link SpillBlock} while the next is
 * read.
 */
final class LetterSpill implements RecordSink {
  private static final int BUFFER = 1 << 16;
  private static final int ASCII_LETTERS = 52;

  private final Workspace workspace;
  private final ScratchFile file;
  private final Records.Spool records;
  private final Folding folding;
  private final Map<Integer, Integer> groups;
  private final BitSet distinct = new BitSet();
  private final BitSet admitted = new BitSet();
  private final OrderedWork<SpillBlock> packing;
  private final int lookahead;
  private SpillBlock block = new SpillBlock();
  private long[] census = new long[256];
  private int symbols;

  /** What goes before the name of each record from now on. */
  String prefix = "";

  private long spilledBytes;

  /**
   * Whether runs of ASCII letters need no look, as the limit on symbols is too far for them to
   * pass.
   */
  private boolean takesRuns = true;

  /**
   * Starts an empty spill.
   *
   * @param folding the folding as far as it is known: that of text while the alphabet is open
   */
  LetterSpill(
      Workspace workspace,
      Records.Spool records,
      Folding folding,
      Map<Integer, Integer> groups,
      int threads,
      Meter meter)
      throws IOException {
    file = workspace.newFile();
    this.records = records;
    this.workspace = workspace;
    this.folding = folding;
    this.groups = groups;
    packing = new OrderedWork<>(Math.min(2, threads), meter);
    lookahead = threads == 1 ? 1 : 8;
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
    records.addHeader(prefix + name, description);
    append(SpillBlock.RECORD);
  }

  @Override
  public void letter(int letter) throws IOException {
    if (letter >= census.length) {
      census = Arrays.copyOf(census, Math.min(SpillBlock.RECORD, 2 * letter));
    }
    census[letter] += letter < 0x80 ? 0 : 1;
    if (!admitted.get(letter)) {
      admit(letter);
    }
    append(letter);
  }

  @Override
  public int letters(ByteBuffer source, int from, int to) throws IOException {
    int end = takesRuns ? block.addLetters(source, from, to) : from;
    if (block.isFull()) {
      endBlock();
    }
    return end;
  }

  private void admit(int letter) throws IOException {
    admitted.set(letter);
    if (takesRuns && symbols + ASCII_LETTERS >= SymbolTable.MAX_SYMBOLS) {
      takesRuns = false;
      for (int earlier : census().headMap(0x80).keySet()) {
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

  private void append(int value) throws IOException {
    block.add(value);
    if (block.isFull()) {
      endBlock();
    }
  }

  private void endBlock() throws IOException {
    packing.submit(block::pack);
    block = packing.pending() < lookahead ? new SpillBlock() : writeOldest();
  }

  private SpillBlock writeOldest() throws IOException {
    SpillBlock packed = packing.take();
    spilledBytes += packed.moveTo(file, census);
    if (spilledBytes > SymbolTable.MAX_LETTERS) {
      throw new Refusal("the text is past the limit of 2^40 bytes; build it in shards");
    }
    return packed;
  }

  /** The count of each letter so far. */
  SortedMap<Integer, Long> census() throws IOException {
    if (!block.isEmpty()) {
      packing.submit(block::pack);
    }
    while (packing.pending() > 0) {
      block = writeOldest();
    }
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (int letter = 0; letter < census.length; letter++) {
      if (census[letter] > 0) {
        counts.put(letter, census[letter]);
      }
    }
    return counts;
  }

  /** Plays everything up to the last census into an encoder, and deletes the file. */
  void replay(TextEncoder encoder, Meter progress) throws IOException {
    Slice spilled = file.map();
    progress.begin("encoding", spilled.words());
    for (long at = 0; at < spilled.words(); ) {
      int words = block.replay(spilled.from(at), encoder);
      at += words;
      progress.advance(words);
    }
    file.close();
  }
}
