package io.parikh.internal.storage.succinct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.internal.storage.store.Disk;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.testing.Scratch;
import io.parikh.testing.Trial;
import it.unimi.dsi.bits.LongArrayBitVector;
import it.unimi.dsi.sux4j.bits.Rank9;
import it.unimi.dsi.sux4j.bits.SimpleSelect;
import it.unimi.dsi.sux4j.bits.SimpleSelectZero;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SuccinctProperties {
  @Property(tries = 80, seed = "9")
  void rankAndSelectAgreeWithSux4j(@ForAll Trial random) throws IOException {
    int length =
        random.nextBoolean()
            ? 512 * random.nextInt(1, 20) + random.nextInt(-1, 2)
            : 1 + random.nextInt(random.size(120_000));
    LongArrayBitVector bits = LongArrayBitVector.ofLength(length);
    try (Scratch scratch = new Scratch();
        Workspace workspace = Workspace.in(scratch.folder(), new Disk(), Storage.JDK)) {
      Slice slice = workspace.newZeros(BitVector.words(length)).map();
      BitWriter writer = new BitWriter(slice, 0);
      double density = 0;
      for (int i = 0; i < length; i++) {
        density =
            i == 0 || random.nextInt(20_000) == 0
                ? new double[] {0, 0.001, 0.5, 0.999, 1}[random.nextInt(5)]
                : density;
        bits.set(i, random.nextDouble() < density);
        writer.append(bits.getInt(i));
      }
      writer.flush();
      BitVector vector = BitVector.seal(slice, length);
      Rank9 rank = new Rank9(bits);
      SimpleSelect ones = new SimpleSelect(bits);
      SimpleSelectZero zeros = new SimpleSelectZero(bits);
      for (int i = 0; i <= length; i++) {
        assertEquals(rank.rank(i), vector.rank(i));
      }
      for (long i = 0; i < rank.count(); i++) {
        assertEquals(ones.select(i), vector.selectOne(i));
      }
      for (long i = 0; i < length - rank.count(); i++) {
        assertEquals(zeros.selectZero(i), vector.selectZero(i));
      }
      for (int i = 0; i < 2000; i++) {
        long someOnes = rank.rank(random.nextInt(length + 1));
        long someZeros =
            rank.rankZero(
                Math.min(
                    length, random.nextInt(300) + (someOnes == 0 ? 0 : ones.select(someOnes - 1))));
        assertEquals(
            1
                + Math.max(
                    someOnes == 0 ? -1 : ones.select(someOnes - 1),
                    someZeros == 0 ? -1 : zeros.selectZero(someZeros - 1)),
            vector.firstFit(someZeros, someOnes));
      }
    }
  }

  @Property(tries = 40, seed = "10")
  void eliasFanoReturnsWhatWasWrittenPast32Bits(@ForAll Trial random) throws IOException {
    long universe = 1L << random.nextInt(1, 41);
    long[][] sequences =
        Stream.generate(
                () ->
                    random
                        .longs(1 + random.nextInt(random.size(5000)), 0, universe)
                        .distinct()
                        .sorted()
                        .toArray())
            .limit(3)
            .toArray(long[][]::new);
    EliasFano.Layout layout =
        new EliasFano.Layout(
            Stream.of(sequences).mapToLong(sequence -> sequence.length).toArray(), universe);
    try (Scratch scratch = new Scratch();
        Workspace workspace = Workspace.in(scratch.folder(), new Disk(), Storage.JDK)) {
      Slice slice = workspace.newZeros(layout.words()).map();
      EliasFano.Writer writer = new EliasFano.Writer(slice, layout);
      IntStream.range(0, 3)
          .forEach(i -> Arrays.stream(sequences[i]).forEach(value -> writer.append(i, value)));
      writer.finish();
      EliasFano read = new EliasFano(slice, layout);
      IntStream.range(0, 3)
          .forEach(
              i ->
                  assertArrayEquals(
                      sequences[i],
                      LongStream.range(0, sequences[i].length)
                          .map(at -> read.get(i, at))
                          .toArray()));
    }
  }
}
