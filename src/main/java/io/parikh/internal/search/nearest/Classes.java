package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Strand;
import io.parikh.model.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A target composition, for one strand, translated to the symbol codes of one index. A <i>class</i>
 * is a set of symbols that count together, such as G and C in {@code GC=60%}, and each symbol is in
 * exactly one. The target's groups of letters that the text lacks get no class, so the {@link
 * #weights} may add up to less than the {@link #denominator}.
 */
final class Classes {
  final Strand strand;

  /**
   * The common denominator of the target's shares: an entry of {@link #weights} this large means
   * 100%.
   */
  final long denominator;

  /**
   * For each symbol code, the number of its class (the set of symbols that it counts with). It has
   * an entry for every bit pattern, so that a code from a damaged file is in range too.
   */
  final char[] classOf;

  /**
   * For each class of symbols, the share of a window that the target asks for, times {@link
   * #denominator}. There are at least two entries.
   */
  final long[] weights;

  /**
   * Makes a class of each of the target's groups of symbols, numbered in the order of their first
   * symbols. All groups with a share of 0 become one class.
   *
   * @param groupOf for each symbol code, the index of its group in {@code groupWeights}
   * @param groupWeights each group's share of a window, times {@code denominator}
   * @param width the number of bits in a symbol code
   */
  private Classes(Strand strand, long denominator, int[] groupOf, long[] groupWeights, int width) {
    this.strand = strand;
    this.denominator = denominator;
    classOf = new char[1 << width];
    long[] found = new long[groupWeights.length + 1];
    int[] numbers = new int[groupWeights.length + 1];
    Arrays.fill(numbers, -1);
    int count = 0;
    for (int symbol = 0; symbol < groupOf.length; symbol++) {
      long weight = groupWeights[groupOf[symbol]];
      int group = weight == 0 ? groupWeights.length : groupOf[symbol];
      if (numbers[group] < 0) {
        found[count] = weight;
        numbers[group] = count++;
      }
      classOf[symbol] = (char) numbers[group];
    }
    weights = Arrays.copyOf(found, Math.max(2, count));
  }

  /**
   * Translates {@code target} to the symbol codes of {@code index}, for the forward strand and, if
   * it asks for both, the reverse one. The reverse strand is left out if it wants the same
   * composition, since the forward one would then win every tie.
   *
   * @throws InvalidQueryException if the index's alphabet cannot serve the target
   */
  static List<Classes> of(Target target, OpenIndex index) {
    List<Classes> strands = new ArrayList<>(List.of(compile(target, index, Strand.FORWARD)));
    if (target.bothStrands()) {
      QueryCompiler.of(index).checkStrands(target.toString());
      Classes reverse = compile(target, index, Strand.REVERSE);
      if (!Arrays.equals(reverse.classOf, strands.get(0).classOf)
          || !Arrays.equals(reverse.weights, strands.get(0).weights)) {
        strands.add(reverse);
      }
    }
    return strands;
  }

  /**
   * Translates {@code target} to the symbol codes of {@code index}, for matches on {@code strand}.
   */
  private static Classes compile(Target target, OpenIndex index, Strand strand) {
    SymbolTable table = index.sections().table();
    QueryCompiler compiler = QueryCompiler.of(index);
    List<Target.Share> shares = target.shares();
    // Group 0 holds the letters that the target does not name, and shares.get(i) is group i + 1.
    int[] groupOf = new int[table.size()];
    int[][] members = new int[shares.size() + 1][];
    long[] weights = new long[shares.size() + 1];
    weights[0] = target.denominator();
    for (int group = 1; group <= shares.size(); group++) {
      Target.Share share = shares.get(group - 1);
      refuseComparison(target, share, table);
      members[group] = compiler.symbolsOf(target.toString(), share.letters(), strand);
      int earlier = 0;
      for (int symbol : members[group]) {
        earlier = Math.max(earlier, groupOf[symbol]);
      }
      // Letters that the index stores as one symbol, such as a and A when case is ignored, have
      // their shares added. Groups that overlap only in part are refused.
      if (earlier > 0 && !Arrays.equals(members[earlier], members[group])) {
        throw new InvalidQueryException(
            target.toString(),
            "the group '"
                + share.letters()
                + "' shares a letter with an earlier one once letters are folded, so the letter would count twice");
      }
      int joined = earlier > 0 ? earlier : group;
      for (int symbol : members[group]) {
        groupOf[symbol] = joined;
      }
      weights[joined] += share.weight();
      weights[0] -= share.weight();
    }
    return new Classes(
        strand, target.denominator(), groupOf, weights, index.sections().symbols().width());
  }

  /**
   * Throws {@link InvalidQueryException} if {@code share} was written as a comparison, such as
   * {@code GC>=60%}, for DNA or protein. The parser reads the sign as one more letter, which those
   * alphabets do not have.
   */
  private static void refuseComparison(Target target, Target.Share share, SymbolTable table) {
    Alphabet alphabet = table.folding().alphabet();
    if ((alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN)
        && share.letters().length() > 1
        && (share.letters().endsWith("<") || share.letters().endsWith(">"))) {
      throw new InvalidQueryException(
          target.toString(), "a target has one share for each group, as in GC=60%, and no range");
    }
  }

  /** Returns the number of classes (sets of symbols that count together), which is at least two. */
  int count() {
    return weights.length;
  }
}
