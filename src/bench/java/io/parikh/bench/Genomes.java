package io.parikh.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.parikh.IndexBuilder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Soft-masked genomes, made from chromosome X once and kept beside it. */
public final class Genomes {
  public static final int RECORDS = 24;

  /** The bases of the large genome. A machine with little disk can ask for fewer. */
  private static final long HUMAN_LENGTH =
      Long.parseLong(System.getenv().getOrDefault("PARIKH_BASES", "3100000000"));

  private static final int LINE = 60;

  private Genomes() {}

  private static byte[] chromosome() throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Corpus.CHR_X.source()), 1 << 16)) {
      String fasta = new String(in.readAllBytes(), ISO_8859_1);
      return fasta.substring(fasta.indexOf('\n')).replace("\n", "").getBytes(ISO_8859_1);
    }
  }

  /** Chromosome X as plain FASTA, with half of it in lower case. */
  public static Path masked() throws IOException {
    Path file = Corpus.folder().resolve("masked.fa");
    if (!Files.exists(file)) {
      byte[] bases = chromosome();
      write(file, "X", bases, bases.length, 0);
    }
    return file;
  }

  /** The index of that. */
  public static Path maskedIndex() throws IOException {
    Path fasta = masked();
    return Corpus.built("masked.pkx", () -> IndexBuilder.create().add(fasta));
  }

  /** Ten copies of that, as the records X0 to X9. */
  public static Path ten() throws IOException {
    Path file = Corpus.folder().resolve("masked-ten.fa");
    if (!Files.exists(file)) {
      Shell.run(
          "for i in {0..9}; do sed \"1s/$/$i/\" "
              + Shell.quoted(masked())
              + "; done >"
              + Shell.quoted(file)
              + ".part && mv "
              + Shell.quoted(file)
              + "{.part,}");
    }
    return file;
  }

  /** The masked chromosome X in UCSC's 2bit format, which py2bit reads. */
  public static Path twoBit() throws IOException {
    return TwoBitWriter.write(Corpus.folder().resolve("masked.2bit"), List.of(masked()));
  }

  /** The large genome in that format. */
  public static Path humanTwoBit() throws IOException {
    return TwoBitWriter.write(Corpus.folder().resolve("genome.2bit"), human());
  }

  /** The large genome as one FASTA file. */
  public static Path humanInOne() throws IOException {
    Path file = Corpus.folder().resolve("genome.fa");
    if (!Files.exists(file)) {
      String parts = human().stream().map(Shell::quoted).collect(Collectors.joining(" "));
      Shell.run(
          "cat "
              + parts
              + " >"
              + Shell.quoted(file)
              + ".part && mv "
              + Shell.quoted(file)
              + "{.part,}");
    }
    return file;
  }

  /** The letters of each record of the large genome. */
  public static long recordLength() {
    return HUMAN_LENGTH / RECORDS;
  }

  /** The size of the large genome, for a title. */
  public static String humanSize() {
    return HUMAN_LENGTH / 1e9 + " Gb";
  }

  /** The large genome in 24 files of one record, each made of altered copies of chromosome X. */
  public static List<Path> human() throws IOException {
    Path folder = Files.createDirectories(Corpus.folder().resolve("human-" + HUMAN_LENGTH));
    List<Path> files =
        IntStream.rangeClosed(1, RECORDS)
            .mapToObj(i -> folder.resolve(String.format(Locale.ROOT, "chr%02d.fa", i)))
            .toList();
    byte[] bases = files.stream().allMatch(Files::exists) ? null : chromosome();
    for (int i = 0; bases != null && i < RECORDS; i++) {
      write(files.get(i), "chr" + (i + 1), bases, recordLength(), i + 1);
    }
    return files;
  }

  /**
   * Case changes every 300 letters on average. With a seed other than 0, one base in 20 is redrawn.
   */
  private static void write(Path file, String name, byte[] source, long length, int seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
      out.write((">" + name + "\n").getBytes(ISO_8859_1));
      byte[] line = new byte[LINE + 1];
      int at = seed == 0 ? 0 : random.nextInt(source.length);
      int lower = 0;
      int run = 0;
      for (long left = length; left > 0; left -= LINE) {
        int count = (int) Math.min(LINE, left);
        for (int i = 0; i < count; i++, at = at + 1 == source.length ? 0 : at + 1) {
          if (run-- == 0) {
            lower ^= 0x20;
            run = random.nextInt(600);
          }
          line[i] = (byte) (source[at] | lower);
        }
        for (int i = 0; seed != 0 && i < LINE / 20; i++) {
          int place = random.nextInt(count);
          line[place] =
              (line[place] | 0x20) == 'n'
                  ? line[place]
                  : (byte) ("AAACCGGTTT".charAt(random.nextInt(10)) | (line[place] & 0x20));
        }
        line[count] = '\n';
        out.write(line, 0, count + 1);
      }
    }
    Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
  }
}
