package io.parikh.internal.search.jumping;

import io.parikh.internal.index.structure.WaveletTree;

/**
 * Answers {@link Prefixes} from the wavelet tree. Each call visits every node once, so its time is
 * proportional to the size of the alphabet. Not thread-safe.
 */
public final class WaveletPrefixes implements Prefixes {
  private final WaveletTree tree;
  private final long[] nodes;

  public WaveletPrefixes(WaveletTree tree) {
    this.tree = tree;
    nodes = new long[2 * tree.leaves()];
  }

  @Override
  public void prv(long position, long[] vector) {
    tree.prv(position, nodes);
    for (int symbol = 0; symbol < vector.length; symbol++) {
      vector[symbol] = nodes[tree.leaves() + symbol];
    }
  }

  @Override
  public long firstFit(long[] vector) {
    for (int symbol = 0; symbol < vector.length; symbol++) {
      nodes[tree.leaves() + symbol] = vector[symbol];
    }
    return tree.firstFit(nodes);
  }
}
