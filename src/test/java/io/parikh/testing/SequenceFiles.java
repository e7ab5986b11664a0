package io.parikh.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Makes random records, and lays them out in the many ways that sequence files have. */
public final class SequenceFiles {
  private SequenceFiles() {}

  /**
   * Returns records of about {@code size} letters in all: runs of one case, of N, and stray codes.
   */
  public static List<String> records(Random random, boolean dna, int size) {
    String letters = !dna ? "ACDEFGHIKLMNPQRSTVWY" : random.nextInt(8) == 0 ? "ACGU" : "ACGT";
    String strays = dna ? "NNNnRYUu-" : "*XB-";
    int longest = 1 + random.nextInt(random.nextBoolean() ? 300 : size);
    List<String> records = new ArrayList<>();
    for (int total = 0; total < size; total += records.get(records.size() - 1).length()) {
      StringBuilder record = new StringBuilder();
      for (int length = random.nextInt(longest + 1); record.length() < length; ) {
        StringBuilder run = new StringBuilder();
        random
            .ints(1 + random.nextInt(Math.min(length, 400)), 0, letters.length())
            .forEach(letter -> run.append(letters.charAt(letter)));
        record.append(random.nextBoolean() ? run : run.toString().toLowerCase(Locale.ROOT));
        if (random.nextInt(4) == 0) {
          char stray = strays.charAt(random.nextInt(strays.length()));
          record.append(String.valueOf(stray).repeat(1 + random.nextInt(stray == 'N' ? 90 : 2)));
        }
      }
      records.add(record.toString());
    }
    return records;
  }

  /**
   * Returns FASTA with the names r0, r1 and so on. It is {@code ragged} if its lines differ in
   * width.
   */
  public static byte[] fasta(Random random, List<String> records, boolean ragged) {
    String end = random.nextInt(4) == 0 ? "\r\n" : "\n";
    int width = random.nextInt(5) == 0 ? 1 << 20 : 1 + random.nextInt(130);
    boolean blankLines = random.nextInt(4) == 0;
    StringBuilder file = new StringBuilder();
    for (int i = 0; i < records.size(); i++) {
      file.append(">r").append(i).append(i % 3 == 1 ? " of\tsome  kind " : "").append(end);
      String letters = records.get(i);
      for (int at = 0, next; at < letters.length(); at = next) {
        next = Math.min(letters.length(), at + (ragged ? 1 + random.nextInt(width) : width));
        file.append(letters, at, next).append(end);
        file.append(ragged && blankLines && random.nextInt(9) == 0 ? end : "");
      }
      file.append(blankLines && !letters.isEmpty() ? end : "");
    }
    return (random.nextInt(4) == 0 ? file.toString().strip() : file.toString()).getBytes(UTF_8);
  }

  /** Returns FASTQ, many of whose lines of qualities start with '@' or '+'. */
  public static byte[] fastq(Random random, List<String> records) {
    String end = random.nextInt(4) == 0 ? "\r\n" : "\n";
    StringBuilder file = new StringBuilder();
    for (int i = 0; i < records.size(); i++) {
      file.append("@r").append(i).append(i % 3 == 1 ? " of\tsome  kind " : "").append(end);
      file.append(records.get(i)).append(end).append(i % 2 == 0 ? "+" : "+r" + i).append(end);
      random.ints(records.get(i).length(), 0, 5).forEach(q -> file.append("@+I>~".charAt(q)));
      file.append(end);
    }
    return file.toString().getBytes(UTF_8);
  }

  /** Returns {@code content} as htsjdk compresses it to BGZF, in blocks of random sizes. */
  public static byte[] bgzf(Random random, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (BlockCompressedOutputStream out = new BlockCompressedOutputStream(bytes, (Path) null, 1)) {
      int largest = 500 + random.nextInt(1 << random.nextInt(17));
      for (int at = 0, size; at < content.length; at += size) {
        size = Math.min(content.length - at, 1 + random.nextInt(largest));
        out.write(content, at, size);
        out.flush();
      }
    }
    return bytes.toByteArray();
  }
}
