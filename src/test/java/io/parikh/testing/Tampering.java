package io.parikh.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.model.Alphabet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;

/** Alters index files as an attacker could: with every checksum made right again. */
public final class Tampering {
  private Tampering() {}

  /** A small index of protein, with two records and a barrier. */
  public static byte[] smallIndex() {
    BuildSettings settings =
        new Text("", false, List.of("ACDEF*AACCDDEEFFA".repeat(3), "ACEDFACCA".repeat(30)))
            .settings();
    settings.alphabet = Alphabet.PROTEIN;
    settings.binary = "AC";
    settings.lookupLengths.set(2, 7);
    return bytesOf(settings);
  }

  /** One with two-bit symbols, two levels of envelopes, lower case and barriers other than N. */
  public static byte[] dnaIndex() {
    Random random = new Random(1);
    BuildSettings settings =
        new Text(
                "ACGT",
                true,
                Text.of(random, "ACGT", true, 4500).records().stream()
                    .map(record -> Text.softMasked(random, record) + "RcgY")
                    .toList())
            .settings();
    settings.binary = "GC";
    settings.lookupLengths.set(2);
    settings.lookupLengths.set(60);
    return bytesOf(settings);
  }

  private static byte[] bytesOf(BuildSettings settings) {
    try (Scratch scratch = new Scratch()) {
      return Files.readAllBytes(scratch.build(settings));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ByteBuffer view(byte[] index) {
    return ByteBuffer.wrap(index).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The offset of a section's row in the table. */
  public static int row(byte[] index, String tag) {
    return new String(index, ISO_8859_1).indexOf(tag);
  }

  /** Recomputes the checksums, at the places where the original file had them. */
  public static byte[] resealed(byte[] original, byte[] altered) {
    ByteBuffer layout = view(original);
    ByteBuffer file = view(altered);
    for (int row = 40; row < 40 + 32 * layout.getInt(12); row += 32) {
      file.putLong(
          row + 24, crc(altered, layout.getInt(row + 8), (layout.getInt(row + 16) + 63) & -64));
    }
    file.putLong(24, crc(altered, 40, layout.getInt(48) - 40));
    file.putLong(32, crc(altered, 0, 32));
    return altered;
  }

  private static long crc(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return crc.getValue();
  }
}
