package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.Shard;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.model.Region;

/**
 * Adds up the words of some pieces of a text, on one thread.
 *
 * <p>In long DNA it tallies a longer word at every few bases, and spreads those tallies at the end.
 * For words of 3, the word ACGTAC at every fourth base stands for ACG, CGT, GTA and TAC, which
 * makes one increment of four.
 */
final class KmerTally implements Pieces.Consumer {
  private static final int PIECE = 1 << 12;

  /**
   * The most bases of a longer word, so that the tallies of all such words stay in the processor's
   * cache.
   */
  private static final int LONGEST_WIDE = 8;

  private final KmerCounter kmers;
  private final long[] counts;
  private final int step;
  private long[] wide = {};
  private long seen;
  private char[] piece = {};

  /** While letters come straight from a file: the code of the word that ends with the last one. */
  private int code;

  /** How many of the last letters were no barrier, up to the length of a word. */
  private int run;

  KmerTally(KmerCounter kmers) {
    this.kmers = kmers;
    counts = new long[kmers.words().size()];
    step = Math.max(1, Math.min(4, LONGEST_WIDE + 1 - kmers.length));
  }

  @Override
  public void accept(int shard, long record, Region region) {
    Shard holder = kmers.shards.shard(shard);
    long start = region.start();
    if (holder.isUnread()) {
      code = 0;
      run = 0;
      long reached = holder.readFromFile(record, start, region.end(), this::addLetters);
      if (reached == region.end()) {
        return;
      }
      start = Math.max(start, reached - kmers.length + 1);
    }
    OpenIndex index = holder.whole();
    add(index, index.recordCache().of(record), start, region.end());
  }

  /**
   * Adds the words that end in [{@code from}, {@code to}) of {@code letters}, which continue the
   * letters before.
   */
  private void addLetters(byte[] letters, int from, int to) {
    int radix = kmers.columns.titles().size();
    int words = kmers.placeOf.length;
    for (int at = from; at < to; at++) {
      int column = kmers.columnOfLetter[letters[at]];
      int longer = code * radix + Math.max(0, column);
      code = radix == 4 ? longer & (words - 1) : longer % words;
      run = column < 0 ? 0 : Math.min(kmers.length, run + 1);
      if (run == kmers.length) {
        counts[kmers.placeOf[code]]++;
      }
    }
  }

  /** Adds the words that lie in [{@code start}, {@code stop}) of the record {@code place}. */
  private void add(OpenIndex index, Place place, long start, long stop) {
    index.read(
        () -> {
          Stretches stretches = index.sections().stretches();
          long at = place.symbolsBefore(stretches, start);
          long to = place.symbolsBefore(stretches, stop);
          for (long stretch = at < to ? stretches.find(at, place.firstStretch()) : 0;
              at < to;
              stretch++) {
            long end = Math.min(to, stretches.end(stretch));
            add(index.sections().symbols(), at, end - kmers.length + 1);
            at = end;
          }
          return counts;
        });
  }

  /**
   * Adds the words that start in [{@code from}, {@code to}) of the symbol string. None of them may
   * reach a barrier.
   */
  private void add(Symbols symbols, long from, long to) {
    if (!kmers.columns.areBases() || symbols.table().size() != 4) {
      addAny(symbols, from, to);
      return;
    }
    seen += Math.max(0, to - from);
    int wideWords = 1 << (2 * (kmers.length + step - 1));
    if (wide.length == 0 && step > 1 && seen > 16L * wideWords) {
      wide = new long[wideWords];
    }
    // One read of 32 packed bases holds the longer words at 24 starts, a multiple of every step.
    long at = from;
    for (; wide.length > 0 && at + 24 <= to; at += 24) {
      addWide(symbols.packed(at));
    }
    for (; at < to; at += 24) {
      addSingly(symbols.packed(at), (int) Math.min(24, to - at), 1);
    }
  }

  private void addWide(long quads) {
    for (int shift = 0; shift < 48; shift += 2 * step) {
      wide[(int) (quads >>> shift) & (wide.length - 1)]++;
    }
  }

  private void addSingly(long quads, int starts, long times) {
    int[] places = kmers.placeOfPacked;
    for (int i = 0; i < starts; i++) {
      counts[places[(int) (quads >>> (2 * i)) & (places.length - 1)]] += times;
    }
  }

  private void addAny(Symbols symbols, long from, long to) {
    int[] columnOf = kmers.columns.ofSymbolsIn(symbols.table());
    int radix = kmers.columns.titles().size();
    int firstDigit = kmers.placeOf.length / radix;
    for (long at = from; at < to; at += PIECE) {
      int size = (int) Math.min(PIECE, to - at) + kmers.length - 1;
      piece = piece.length < size ? new char[size] : piece;
      symbols.read(at, piece, size);
      int code = 0;
      for (int i = 0; i < size; i++) {
        code = code * radix + columnOf[piece[i]];
        if (i >= kmers.length - 1) {
          counts[kmers.placeOf[code]]++;
          code -= firstDigit * columnOf[piece[i + 1 - kmers.length]];
        }
      }
    }
  }

  long[] finish() {
    for (int word = 0; word < wide.length; word++) {
      addSingly(word, step, wide[word]);
    }
    return counts;
  }
}
