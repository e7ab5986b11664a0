package io.parikh.testing;

import io.parikh.model.Bounds;
import io.parikh.model.Match;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Answers by looking at every window. It shares no code with the product. */
public final class Oracle {
  private Oracle() {}

  /** Records are named r0, r1... In DNA, case is ignored and N is a barrier. */
  public static List<Match> find(
      List<String> records, boolean dna, Question question, int shard, int query) {
    List<Match> matches = new ArrayList<>();
    for (int record = 0; record < records.size(); record++) {
      String text = dna ? records.get(record).toUpperCase(Locale.ROOT) : records.get(record);
      int[] barriers = prefixCounts(text, dna ? "N" : "");
      boolean[] forward = windows(text, question);
      boolean[] reverse =
          question.bothStrands()
              ? windows(complement(text), question)
              : new boolean[forward.length];
      for (int start = 0; start < forward.length; start++) {
        for (Strand strand : Strand.values()) {
          if ((strand == Strand.FORWARD ? forward : reverse)[start]
              && barriers[start + question.length()] == barriers[start]) {
            matches.add(
                new Match(
                    shard, query, record, "r" + record, start, start + question.length(), strand));
          }
        }
      }
    }
    return matches;
  }

  private static boolean[] windows(String text, Question question) {
    int length = question.length();
    int[] usable = new int[Math.max(0, text.length() - length + 1)];
    boolean[] matches = new boolean[usable.length];
    Arrays.fill(matches, true);
    for (Question.Part part : question.parts()) {
      int[] before = prefixCounts(text, part.letters());
      for (int start = 0; start < matches.length; start++) {
        int count = before[start + length] - before[start];
        usable[start] += Math.min(count, part.min());
        matches[start] &= count >= part.min() && count <= part.max();
      }
    }
    for (int start = 0; question.exact() && start < matches.length; start++) {
      // Each letter that the query has no use for takes one substitution.
      matches[start] = length - usable[start] <= question.mismatches();
    }
    return matches;
  }

  public static int[] prefixCounts(String text, String letters) {
    int[] before = new int[text.length() + 1];
    for (int i = 0; i < text.length(); i++) {
      before[i + 1] = before[i] + (letters.indexOf(text.charAt(i)) >= 0 ? 1 : 0);
    }
    return before;
  }

  private static String complement(String text) {
    StringBuilder complement = new StringBuilder();
    text.chars().forEach(base -> complement.append("TGCAN".charAt("ACGTN".indexOf(base))));
    return complement.toString();
  }

  /** Joins one query's overlapping or touching windows on each strand. */
  public static List<Match> merge(List<Match> matches) {
    List<Match> regions = new ArrayList<>();
    int[] latest = {-1, -1};
    for (Match match : matches) {
      int side = match.strand() == Strand.FORWARD ? 0 : 1;
      Match last = latest[side] < 0 ? null : regions.get(latest[side]);
      if (last != null
          && last.shard() == match.shard()
          && last.record() == match.record()
          && match.start() <= last.end()) {
        regions.set(
            latest[side],
            new Match(
                last.shard(),
                last.query(),
                last.record(),
                last.recordName(),
                last.start(),
                match.end(),
                last.strand()));
      } else {
        latest[side] = regions.size();
        regions.add(match);
      }
    }
    return regions;
  }

  /** The bounds of some letters' count over all windows without an N, if there is one. */
  public static Optional<Bounds> bounds(List<String> records, String letters, int length) {
    IntSummaryStatistics counts = new IntSummaryStatistics();
    for (String record : records) {
      int[] before = prefixCounts(record, letters);
      int[] barriers = prefixCounts(record, "N");
      for (int end = length; end <= record.length(); end++) {
        if (barriers[end] == barriers[end - length]) {
          counts.accept(before[end] - before[end - length]);
        }
      }
    }
    return counts.getCount() == 0
        ? Optional.empty()
        : Optional.of(new Bounds(length, counts.getMin(), counts.getMax()));
  }
}
