package io.parikh.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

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

  /**
   * Returns the .fai of a FASTA file, taking the first line of each record for the width of all.
   */
  public static String fai(byte[] fasta) {
    StringBuilder rows = new StringBuilder();
    long offset = 0;
    for (String record : new String(fasta, ISO_8859_1).split("(?m)^(?=>)", -1)) {
      String[] lines = record.split("(?<=\n)", -1);
      String first = lines.length > 1 ? lines[1] : "";
      long letters = record.substring(lines[0].length()).chars().filter(c -> c > ' ').count();
      rows.append(lines[0].substring(1).split("\\s", -1)[0]).append('\t').append(letters);
      rows.append('\t')
          .append(offset + lines[0].length())
          .append('\t')
          .append(first.strip().length());
      rows.append('\t').append(first.length()).append('\n');
      offset += record.length();
    }
    return rows.toString();
  }

  /**
   * Returns a little-endian 2bit file of {@code records}, which have only the letters ACGTN in
   * either case.
   */
  public static byte[] twoBit(List<String> records) {
    ByteBuffer file =
        ByteBuffer.allocate(
                16 + records.stream().mapToInt(record -> 40 + 9 * record.length()).sum())
            .order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(0x1A412743).putInt(0).putInt(records.size()).putInt(0);
    int[] offsetAt = new int[records.size()];
    for (int i = 0; i < records.size(); i++) {
      offsetAt[i] = file.put((byte) ("r" + i).length()).put(("r" + i).getBytes(UTF_8)).position();
      file.putInt(0);
    }
    for (int i = 0; i < records.size(); i++) {
      String letters = records.get(i);
      file.putInt(offsetAt[i], file.position()).putInt(letters.length());
      for (String kind : List.of("[Nn]+", "[a-z]+")) {
        List<MatchResult> runs = Pattern.compile(kind).matcher(letters).results().toList();
        file.putInt(runs.size());
        runs.forEach(run -> file.putInt(run.start()));
        runs.forEach(run -> file.putInt(run.end() - run.start()));
      }
      byte[] packed = new byte[(letters.length() + 3) / 4];
      for (int at = 0; at < letters.length(); at++) {
        packed[at / 4] |=
            (byte) (Math.max(0, "tcag".indexOf(letters.charAt(at) | 0x20)) << (6 - 2 * (at % 4)));
      }
      file.putInt(0).put(packed);
    }
    return Arrays.copyOf(file.array(), file.position());
  }
}
