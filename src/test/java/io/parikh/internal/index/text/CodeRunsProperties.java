package io.parikh.internal.index.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.testing.Trial;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Factory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CodeRunsProperties {
  @Property(tries = 2000, seed = "1")
  void theLz4LibraryUnpacksTheRuns(@ForAll Trial random) {
    CodeRuns runs = new CodeRuns();
    byte[] expected = new byte[OriginalText.BLOCK];
    int size = 0;
    for (int left = 1 + random.nextInt(1 << random.nextInt(9));
        left > 0 && size < expected.length;
        left--) {
      int length =
          Math.min(
              expected.length - size,
              1 + random.nextInt(1 << random.nextInt(random.nextInt(1, 15))));
      int code = random.nextInt(4) * 40;
      assertTrue(runs.add(code, length));
      Arrays.fill(expected, size, size + length, (byte) code);
      size += length;
    }
    byte[] packed = new byte[OriginalText.MAX_PACKED];
    int packedSize = runs.compress(packed, new byte[size]);
    assertArrayEquals(
        Arrays.copyOf(expected, size),
        LZ4Factory.safeInstance()
            .safeDecompressor()
            .decompress(Arrays.copyOf(packed, packedSize), OriginalText.MAX_RAW));
  }
}
