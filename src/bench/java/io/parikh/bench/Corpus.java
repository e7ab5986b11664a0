package io.parikh.bench;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A text to measure on: a real data set, or a generated text that is hard on some engine. */
public enum Corpus {
  CHR_X("chromosome X", "hs37chrXtrunc.fa.gz"),
  PROTEINS("proteins", "DB.fasta.gz"),
  /** The proteins, and nine copies with half of their letters redrawn. */
  TEN_PROTEINS("ten times the proteins", "ten-proteins.fa"),
  ENGLISH("English", "gcide.dict.dz"),
  RANDOM_DNA("random DNA", ""),
  ONE_LETTER("one letter", ""),
  ABAB("abab", ""),
  TANDEM("tandem repeats", ""),
  TANDEM_PROTEIN("protein repeats", ""),
  SKEWED("skewed letters", ""),
  SHORT_RECORDS("short records", "");

  private static final int GENERATED = 9_000_000;

  final String title;
  private final String file;

  Corpus(String title, String file) {
    this.title = title;
    this.file = file;
  }

  public static Path folder() {
    return Path.of(System.getenv().getOrDefault("PARIKH_DATA", "target/data"));
  }

  boolean isReal() {
    return !file.isEmpty();
  }

  public Path source() {
    Path path = folder().resolve(file);
    if (this == TEN_PROTEINS && !Files.exists(path)) {
      try {
        writeTenProteins(path);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return path;
  }

  private static void writeTenProteins(Path path) throws IOException {
    HeapText text = HeapText.of(PROTEINS.index());
    SplittableRandom random = new SplittableRandom(1);
    Path draft = path.resolveSibling(path.getFileName() + ".part");
    try (ParikhIndex index = ParikhIndex.open(PROTEINS.index());
        BufferedWriter out = Files.newBufferedWriter(draft)) {
      for (int copy = 0; copy < 10; copy++) {
        for (long record = 0; record < index.info().records(); record++) {
          char[] letters = index.extract(record, 0, index.record(record).length()).toCharArray();
          for (int i = 0; copy > 0 && i < letters.length; i++) {
            letters[i] = random.nextBoolean() ? letters[i] : text.cut(random, 1).charAt(0);
          }
          out.write(">p" + copy + "_" + record + "\n" + new String(letters) + "\n");
        }
      }
    }
    Files.move(draft, path);
  }

  /** The index, built again whenever the product has been. */
  public Path index() throws IOException {
    return built(name() + ".pkx", this::builder);
  }

  /** The file of an index, built again if it is older than the product. */
  public static Path built(String name, Supplier<IndexBuilder> builder) throws IOException {
    Path index = folder().resolve(name);
    if (!Files.exists(index)
        || Files.getLastModifiedTime(index)
                .compareTo(Files.getLastModifiedTime(Path.of("target/parikh.jar")))
            < 0) {
      builder.get().writeTo(index);
    }
    return index;
  }

  IndexBuilder builder() {
    IndexBuilder builder = IndexBuilder.create();
    SplittableRandom random = new SplittableRandom(1);
    if (this == SHORT_RECORDS) {
      IntStream.range(0, 2_000_000)
          .forEach(i -> builder.addRecord("r" + i, letters(random, "ACGT", 30)));
      return builder;
    }
    return isReal()
        ? builder.add(source())
        : builder.addRecord(
            "text",
            switch (this) {
              case ONE_LETTER -> "a".repeat(GENERATED);
              case ABAB -> "ab".repeat(GENERATED / 2);
              case TANDEM -> letters(random, "ACGT", 171).repeat(GENERATED / 171);
              case TANDEM_PROTEIN ->
                  letters(random, "ACDEFGHIKLMNPQRSTVWY", 37).repeat(GENERATED / 37);
              case SKEWED ->
                  letters(
                      random, "A".repeat(9889) + "C".repeat(100) + "G".repeat(10) + "T", GENERATED);
              default -> letters(random, "ACGT", GENERATED);
            });
  }

  /** Not on java.util.Random, whose low bits repeat within a text of this size. */
  public static String letters(SplittableRandom random, String alphabet, int length) {
    StringBuilder letters = new StringBuilder(length);
    random.ints(length, 0, alphabet.length()).forEach(i -> letters.append(alphabet.charAt(i)));
    return letters.toString();
  }
}
