package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.BitRuns;
import io.parikh.internal.storage.succinct.BitVector;
import io.parikh.internal.storage.succinct.BitWriter;
import io.parikh.internal.storage.succinct.Bits;
import java.util.function.LongConsumer;

/**
 * Reads the wavelet tree ({@code WAVE} in format-spec.md), which gives the count of every symbol in
 * any prefix of the text. It is a complete binary tree over the symbol numbers. An inner node has a
 * bit for each occurrence of the symbols below it, which is one if that symbol belongs to the right
 * child. The nodes of a level lie side by side in one bit vector as long as the text. Nodes are
 * numbered as in a heap: the root is 1, and the leaf of symbol c is {@code leaves() + c}.
 */
public final class WaveletTree {
  private final BitVector[] levels;
  private final Shape shape;

  /**
   * For each node of the tree: its number of bits, where they start in its level's bit vector, and
   * the ones before that start. All of it follows from the symbols' totals, so none is stored.
   */
  private static final class Shape {
    final int depth;
    final int leaves;
    final long[] size;
    final long[] start;
    final long[] onesBefore;

    Shape(SymbolTable table) {
      depth = Bits.width(table.size() - 1);
      leaves = 1 << depth;
      size = new long[2 * leaves];
      start = new long[leaves];
      onesBefore = new long[leaves];
      for (int node = leaves + table.size() - 1; node > 0; node--) {
        size[node] =
            node >= leaves ? table.total(node - leaves) : size[2 * node] + size[2 * node + 1];
      }
      for (int node = 2; node < leaves; node++) {
        if (Integer.bitCount(node) > 1) {
          start[node] = start[node - 1] + size[node - 1];
          onesBefore[node] = onesBefore[node - 1] + size[2 * node - 1];
        }
      }
    }
  }

  public WaveletTree(Slice slice, SymbolTable table) {
    shape = new Shape(table);
    long words = BitVector.words(table.length());
    slice.expectWords(shape.depth * words);
    levels = new BitVector[shape.depth];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = new BitVector(slice.from(level * words), table.length());
    }
  }

  /**
   * Returns the number of the tree's leaves: the number of distinct symbols, rounded up to a power
   * of two.
   */
  public int leaves() {
    return shape.leaves;
  }

  /** Returns the number of ones among the first {@code prefix} bits of {@code node}. */
  private long onesIn(int node, long prefix) {
    return levels[31 - Integer.numberOfLeadingZeros(node)].rank(shape.start[node] + prefix)
        - shape.onesBefore[node];
  }

  /**
   * Computes the count of every symbol among the text's first {@code position} symbols, with one
   * rank for each inner node.
   *
   * @param nodes has {@code 2 * leaves()} entries, and receives the count of symbol c at {@code
   *     leaves() + c}; the rest is scratch space
   */
  public void prv(long position, long[] nodes) {
    nodes[1] = position;
    for (int node = 1; node < shape.leaves; node++) {
      long ones = shape.size[2 * node + 1] == 0 ? 0 : onesIn(node, nodes[node]);
      nodes[2 * node] = nodes[node] - ones;
      nodes[2 * node + 1] = ones;
    }
  }

  /**
   * Adds to {@code counts[c]} the number of times that symbol c occurs in [{@code from}, {@code
   * to}), for every c.
   */
  public void count(long from, long to, long[] counts) {
    long[] nodes = new long[2 * shape.leaves];
    int symbols = Math.min(counts.length, shape.leaves);
    prv(to, nodes);
    for (int symbol = 0; symbol < symbols; symbol++) {
      counts[symbol] += nodes[shape.leaves + symbol];
    }
    prv(from, nodes);
    for (int symbol = 0; symbol < symbols; symbol++) {
      counts[symbol] -= nodes[shape.leaves + symbol];
    }
  }

  /**
   * Returns the length of the shortest prefix of the text that holds at least the given count of
   * every symbol. It visits each inner node once.
   *
   * @param nodes has the count of symbol c, from 0 to its total in the text, at {@code leaves() +
   *     c}; the entries before those are overwritten
   */
  public long firstFit(long[] nodes) {
    for (int node = shape.leaves - 1; node > 0; node--) {
      long zeros = nodes[2 * node];
      long ones = nodes[2 * node + 1];
      long start = shape.start[node];
      long onesBefore = shape.onesBefore[node];
      BitVector level = levels[31 - Integer.numberOfLeadingZeros(node)];
      nodes[node] =
          (zeros | ones) == 0
              ? 0
              : level.firstFit(start - onesBefore + zeros, onesBefore + ones) - start;
    }
    return nodes[1];
  }

  /**
   * A table for building the tree of a four-symbol text a byte at a time. For a byte of four
   * two-bit symbols, bits 0 to 3 of {@code LOWS} list the low bits of the symbols whose high bit is
   * 0, and bits 4 to 7 those of the others.
   */
  private static final class Split {
    static final byte[] LOWS = new byte[256];

    static {
      for (int quads = 0; quads < LOWS.length; quads++) {
        int[] next = {0, 4};
        for (int at = 0; at < 8; at += 2) {
          LOWS[quads] |= (byte) ((quads >>> at & 1) << next[quads >>> (at + 1) & 1]++);
        }
      }
    }
  }

  /**
   * Appends the first {@code count} of the 32 two-bit symbols in {@code quads} to the three {@code
   * nodes} of a two-level tree: their high bits to the root, and each low bit to the child that its
   * high bit selects. The unused symbols must be zero. They sort to the end of the left child's
   * bits, and are not appended.
   */
  private static void appendQuads(BitRuns[] nodes, long quads, int count) {
    long left = 0;
    long right = 0;
    int ones = 0;
    for (int at = 0; at < 32; at += 4) {
      int four = (int) (quads >>> (2 * at)) & 0xFF;
      left |= (long) (Split.LOWS[four] & 15) << (at - ones);
      right |= (long) (Split.LOWS[four] >>> 4 & 15) << ones;
      ones += Integer.bitCount(four & 0xAA);
    }
    nodes[1].append(Bits.evenBits(quads >>> 1), count);
    nodes[2].append(left, count - ones);
    nodes[3].append(right, ones);
  }

  public record Writer(Symbols symbols) implements SectionWriter {
    @Override
    public SectionType type() {
      return SectionType.WAVELET;
    }

    @Override
    public long words() {
      return Bits.width(symbols.table().size() - 1) * BitVector.words(symbols.length());
    }

    @Override
    public void write(Slice target, LongConsumer progress) {
      Shape shape = new Shape(symbols.table());
      long words = BitVector.words(symbols.length());
      if (shape.depth == 2) {
        BitRuns[] nodes = new BitRuns[shape.leaves];
        for (int node = 1; node < shape.leaves; node++) {
          nodes[node] =
              new BitRuns(target.from((Bits.width(node) - 1) * words), shape.start[node], true);
        }
        symbols.forEachWord(progress, (start, quads, count) -> appendQuads(nodes, quads, count));
        for (int node = 1; node < shape.leaves; node++) {
          nodes[node].flush();
        }
      } else {
        BitWriter[] nodes = new BitWriter[shape.leaves];
        for (int node = 1; node < shape.leaves; node++) {
          nodes[node] =
              new BitWriter(target.from((Bits.width(node) - 1) * words), shape.start[node]);
        }
        symbols.forEachPiece(
            progress,
            (start, piece, count) -> {
              for (int shift = shape.depth; shift > 0; shift--) {
                for (int i = 0; i < count; i++) {
                  int path = shape.leaves + piece[i];
                  nodes[path >>> shift].append(path >>> (shift - 1) & 1);
                }
              }
            });
        for (int node = 1; node < shape.leaves; node++) {
          nodes[node].flush();
        }
      }
      for (int level = 0; level < shape.depth; level++) {
        BitVector.seal(target.from(level * words), symbols.length());
      }
    }
  }
}
