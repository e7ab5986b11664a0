package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.SpectrumRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The GC spectrum of chromosome X in the library, beside a rolling count. */
public final class SpectrumSuite {
  private static final int LONGEST = 500;

  /** The baseline takes one length in so many, and its time is scaled up. */
  private static final int STRIDE = 20;

  private SpectrumSuite() {}

  public static void run() throws IOException {
    Table table =
        new Table(
            "The GC spectrum of chromosome X",
            "Job",
            "spectrum, s",
            "Beside",
            "s",
            "Times as fast");
    try (ParikhIndex index = ParikhIndex.open(Corpus.CHR_X.index())) {
      String bases = index.extract(0, 0, index.record(0).length());
      SpectrumOptions whole = SpectrumOptions.defaults().withThreads(1);
      RollingCount rolling = rolling(bases, List.of(Region.of("whole", 0, bases.length())));
      compare(table, "1..500", index, whole, rolling, 1, LONGEST);
      List<Region> regions = Requests.regions(index, 100_000, 200, 2000);
      compare(
          table,
          "1..500 in 100,000 regions",
          index,
          whole.withRegions(RegionSet.of(regions)),
          rolling(bases, regions),
          1,
          LONGEST);
      compare(table, "200", index, whole, rolling, 200, 200);
      List<List<SpectrumRow>> rows = new ArrayList<>();
      double[] seconds =
          Turns.seconds(
              5,
              () -> rows.add(index.spectrum(1, LONGEST, whole.withThreads(2)).toList()),
              () -> rows.add(index.spectrum(1, LONGEST, whole).toList()));
      Turns.agree(rows.get(0), rows.get(1));
      table.row(
          "1..500 on two threads", seconds[0], "one thread", seconds[1], seconds[1] / seconds[0]);
    }
  }

  private static RollingCount rolling(String bases, List<Region> regions) {
    byte[] members = new byte[bases.length()];
    BitSet counted = new BitSet();
    regions.forEach(region -> counted.set((int) region.start(), (int) region.end()));
    for (int i = 0; i < members.length; i++) {
      members[i] = (byte) ("GC".indexOf(bases.charAt(i)) >= 0 ? 1 : 0);
      if ("ACGT".indexOf(bases.charAt(i)) < 0) {
        counted.clear(i);
      }
    }
    List<int[]> spans = new ArrayList<>();
    for (int start = counted.nextSetBit(0);
        start >= 0;
        start = counted.nextSetBit(counted.nextClearBit(start))) {
      spans.add(new int[] {start, counted.nextClearBit(start)});
    }
    return new RollingCount(members, spans);
  }

  private static void compare(
      Table table,
      String job,
      ParikhIndex index,
      SpectrumOptions options,
      RollingCount rolling,
      int shortest,
      int longest)
      throws IOException {
    int[] lengths =
        IntStream.iterate(longest, length -> length >= shortest, length -> length - STRIDE)
            .toArray();
    long[] expected = new long[longest + 1];
    index
        .spectrum(shortest, longest, options)
        .filter(row -> row.length() == longest)
        .forEach(row -> expected[(int) row.count()] = row.windows());
    Turns.agree(expected, rolling.plain(longest));
    Turns.agree(expected, rolling.interleaved(longest));
    double[] seconds =
        Turns.seconds(
            shortest == longest ? 25 : 3,
            () -> index.spectrum(shortest, longest, options).forEach(row -> {}),
            () -> IntStream.of(lengths).forEach(rolling::plain),
            () -> IntStream.of(lengths).forEach(rolling::interleaved));
    double baseline = Math.min(seconds[1], seconds[2]) * (longest - shortest + 1) / lengths.length;
    table.row(
        job,
        seconds[0],
        seconds[1] < seconds[2] ? "a rolling count" : "a rolling count in four tallies",
        baseline,
        baseline / seconds[0]);
  }
}
