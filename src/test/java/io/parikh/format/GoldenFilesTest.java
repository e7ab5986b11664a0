package io.parikh.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.Engine;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import io.parikh.model.SearchOptions;
import io.parikh.model.Verification;
import io.parikh.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files of format version 1 that every later release must open. */
class GoldenFilesTest {
  private static final Path GOLDEN = Path.of("src/test/resources/golden/v1");

  private static Stream<String[]> rows(String file, String separator) throws IOException {
    return Files.readAllLines(GOLDEN.resolve(file)).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(separator, -1));
  }

  static List<String> indexes() throws IOException {
    return Scratch.goldenIndexes().stream()
        .map(file -> GOLDEN.relativize(file).toString())
        .toList();
  }

  @Test
  void everyEngineGivesTheRecordedAnswers() throws IOException {
    for (String[] row : rows("answers.tsv", "\t").toList()) {
      try (ParikhIndex index =
          ParikhIndex.open(GOLDEN.resolve(row[0] + ".pkx"), Verification.DEEP)) {
        for (Engine engine : Engine.values()) {
          if (engine != Engine.JUMP_TABLE || index.info().sectionSizes().containsKey("inverted")) {
            LongSummaryStatistics starts =
                index
                    .find(Query.anagramOf(row[1]), SearchOptions.defaults().withEngine(engine))
                    .mapToLong(Match::start)
                    .summaryStatistics();
            assertEquals(
                row[2] + " " + row[3],
                starts.getCount() + " " + starts.getSum(),
                row[0] + " " + row[1]);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("indexes")
  void aReaderWrittenFromTheSpecDecodesEverySection(String name) throws IOException {
    NaiveReader naive = new NaiveReader(Files.readAllBytes(GOLDEN.resolve(name)));
    NaiveStructures.check(naive);
    try (ParikhIndex index = ParikhIndex.open(GOLDEN.resolve(name), Verification.DEEP)) {
      assertEquals(naive.records.size(), index.info().records());
      for (int i = 0; i < naive.records.size(); i++) {
        int[] letters = naive.records.get(i);
        assertEquals(
            new RecordInfo(i, naive.names.get(i), naive.descriptions.get(i), letters.length),
            index.record(i));
        assertEquals(new String(letters, 0, letters.length), index.extract(i, 0, letters.length));
      }
    }
  }

  @Test
  void betweenThemTheFilesHoldEverySection() throws IOException {
    Set<String> tags = new HashSet<>();
    for (String name : indexes()) {
      tags.addAll(new NaiveReader(Files.readAllBytes(GOLDEN.resolve(name))).kinds);
    }
    assertEquals(SectionType.values().length, tags.size());
  }

  /** Each line of the dump is an offset, one or two words, and a remark. */
  @Test
  void theHexDumpInTheSpecIsWhatTheBuilderWrites(@TempDir Path folder) throws IOException {
    String spec = Files.readString(Path.of("format-spec.md"));
    IndexBuilder.create()
        .add(GOLDEN.resolve("tiny.fa"))
        .compact(true)
        .writeTo(folder.resolve("tiny.pkx"));
    byte[] tiny = Files.readAllBytes(folder.resolve("tiny.pkx"));
    byte[] dumped = new byte[tiny.length];
    Matcher line =
        Pattern.compile("(?m)^([0-9a-f]{4})  ([0-9a-f]{16})(?: ([0-9a-f]{16}))?").matcher(spec);
    while (line.find()) {
      byte[] bytes = HexFormat.of().parseHex(line.group(2) + Objects.toString(line.group(3), ""));
      System.arraycopy(bytes, 0, dumped, Integer.parseInt(line.group(1), 16), bytes.length);
    }
    assertArrayEquals(dumped, tiny);
    NaiveStructures.check(new NaiveReader(dumped));
    assertTrue(spec.contains(Files.readString(GOLDEN.resolve("tiny.fa"))));
  }
}
