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
 * One strand of a target in the symbols of one index. A class is a set of symbols that count
 * together, and each symbol is in exactly one. Groups that the text lacks get no class, so the
 * weights may add up to less than the denominator.
 */
final class Classes {
  final Strand strand;

  /** The weight that stands for 100%. */
  final long denominator;

  /** The class of each value that the bits of a symbol can hold, even in a damaged file. */
  final char[] classOf;

  /** The share of each class, times the denominator. There are at least two entries. */
  final long[] weights;

  /**
   * Numbers the classes in the order of their first symbols, and joins those without weight.
   *
   * @param groupOf the group of each symbol, as an index into {@code groupWeights}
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
   * Compiles the strands of {@code target} that can give a row. The reverse one is left out if it
   * asks for the same as the forward one, which then wins every tie.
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

  private static Classes compile(Target target, OpenIndex index, Strand strand) {
    SymbolTable table = index.sections().table();
    QueryCompiler compiler = QueryCompiler.of(index);
    List<Target.Share> shares = target.shares();
    // Group 0 is that of the letters which are not named, and share i is group i + 1.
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
      // Letters that fold to one symbol add up, as they do in a pattern.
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

  /** In {@code GC>=60%} the sign is parsed as a letter, which DNA and protein do not have. */
  private static void refuseComparison(Target target, Target.Share share, SymbolTable table) {
    Alphabet alphabet = table.folding().alphabet();
    if ((alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN)
        && share.letters().length() > 1
        && (share.letters().endsWith("<") || share.letters().endsWith(">"))) {
      throw new InvalidQueryException(
          target.toString(), "a target has one share for each group, as in GC=60%, and no range");
    }
  }

  int count() {
    return weights.length;
  }
}
