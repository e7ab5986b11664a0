package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Place;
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

  /** The bases of a longer word, whose tallies then stay in the cache. */
  private static final int LONGEST_WIDE = 8;

  private final KmerCounter kmers;
  private final long[] counts;
  private final int step;
  private long[] wide = {};
  private long seen;
  private char[] piece = {};

  KmerTally(KmerCounter kmers) {
    this.kmers = kmers;
    counts = new long[kmers.words().size()];
    step = Math.max(1, Math.min(4, LONGEST_WIDE + 1 - kmers.length));
  }

  @Override
  public void accept(int shard, Place place, Region region) {
    OpenIndex index = kmers.shards.all().get(shard);
    index.read(
        () -> {
          Stretches stretches = index.sections().stretches();
          long at = place.symbolsBefore(stretches, region.start());
          long to = place.symbolsBefore(stretches, region.end());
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

  /** Adds the words that start in a range. */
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
    // 32 packed bases hold the words of 24 starts, which every step divides.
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
