package io.parikh.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.parikh.cli.output.BgzfWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** Writes the inputs of {@link Training}: random sequences in each common format, and regions. */
final class TrainingFiles {
  /** The number of letters in each line of the generated FASTA. */
  private static final int LINE = 60;

  /**
   * The number of lines of letters in the generated genome. It must be so long that a command
   * limited to a few regions reads only those, and not the whole file.
   */
  private static final int LINES = 7000;

  /**
   * How many of the generated genome's lines the compressed files hold. That many fit one block of
   * BGZF.
   */
  private static final int COMPRESSED_LINES = 1000;

  private static final String HEADER = ">chr1\n";

  private TrainingFiles() {}

  /** Writes all the files into {@code folder}. */
  static void write(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder genome = new StringBuilder(HEADER);
    for (int line = 0; line < LINES; line++) {
      String bases = line == 900 ? "N" : line % 10 == 0 ? "acgt" : "ACGT";
      genome.append(letters(random, bases, LINE)).append('\n');
    }
    Files.writeString(folder.resolve("plain.fa"), genome);
    Files.writeString(folder.resolve("indexed.fa"), genome);
    Files.writeString(folder.resolve("indexed.fa.fai"), fai(LINES));
    writeCompressed(
        folder,
        genome.substring(0, HEADER.length() + COMPRESSED_LINES * (LINE + 1)).getBytes(US_ASCII));
    Files.write(folder.resolve("packed.2bit"), twoBit(random));
    Files.writeString(folder.resolve("peaks.bed"), "chr1\t5000\t5300\ta\nchr1\t900\t1100\tb\n");
    Files.writeString(
        folder.resolve("reads.fq"),
        "@read\n" + letters(random, "ACGT", 100) + "\n+\n" + "I".repeat(100) + "\n");
    String protein = letters(random, "ACDEFGHIKLMNPQRSTVWY", 5000);
    Files.writeString(folder.resolve("proteins.fa"), ">protein\n" + protein + "\n");
    Files.writeString(
        folder.resolve("peptides.txt"),
        protein.substring(0, 9) + "\n" + protein.substring(20, 32) + "\n");
  }

  private static String letters(Random random, String alphabet, int count) {
    char[] letters = new char[count];
    for (int i = 0; i < count; i++) {
      letters[i] = alphabet.charAt(random.nextInt(alphabet.length()));
    }
    return new String(letters);
  }

  /** Returns the {@code .fai} file for the first {@code lines} lines of the genome's letters. */
  private static String fai(int lines) {
    return "chr1\t"
        + lines * LINE
        + "\t"
        + HEADER.length()
        + "\t"
        + LINE
        + "\t"
        + (LINE + 1)
        + "\n";
  }

  /** Writes {@code fasta} as plain gzip, and as BGZF with a {@code .fai} and a {@code .gzi}. */
  private static void writeCompressed(Path folder, byte[] fasta) throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("stream.fa.gz")))) {
      out.write(fasta);
    }
    Files.write(folder.resolve("blocks.fa.gz"), bgzf(fasta, fasta.length));
    // Only a file of many blocks is inflated by the native library.
    Files.write(folder.resolve("lines.fa.gz"), bgzf(fasta, fasta.length / 100));
    Files.writeString(folder.resolve("blocks.fa.gz.fai"), fai(COMPRESSED_LINES));
    // A .gzi lists the blocks after the first, so here it holds only their count, 0.
    Files.write(folder.resolve("blocks.fa.gz.gzi"), new byte[Long.BYTES]);
  }

  /** Compresses {@code content} to BGZF, with at most {@code blockBytes} of it in each block. */
  private static byte[] bgzf(byte[] content, int blockBytes) throws IOException {
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    for (int from = 0; from < content.length; from += blockBytes) {
      BgzfWriter writer = new BgzfWriter(blocks);
      writer.write(content, from, Math.min(blockBytes, content.length - from));
      writer.finish();
    }
    return blocks.toByteArray();
  }

  /** Returns a 2bit file with one record of random bases, of which none is N or masked. */
  private static byte[] twoBit(Random random) {
    byte[] packed = new byte[1 << 14];
    random.nextBytes(packed);
    byte[] name = "chr1".getBytes(US_ASCII);
    ByteBuffer file = ByteBuffer.allocate(37 + name.length + packed.length);
    // The 2bit header: the signature, the version, the number of records and a reserved word.
    file.order(ByteOrder.LITTLE_ENDIAN).putInt(0x1A412743).putInt(0).putInt(1).putInt(0);
    file.put((byte) name.length).put(name).putInt(file.position() + Integer.BYTES);
    // The record's header: the numbers of bases, of runs of N and of masked runs, and a reserved
    // word.
    file.putInt(4 * packed.length).putInt(0).putInt(0).putInt(0);
    return file.put(packed).array();
  }
}
