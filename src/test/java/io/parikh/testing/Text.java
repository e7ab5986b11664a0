package io.parikh.testing;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.builder.Source;
import io.parikh.internal.index.reader.Layout;
import io.parikh.model.Alphabet;
import io.parikh.model.Match;
import io.parikh.model.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random text, with sizes and shapes that press on the edges of blocks, lanes and tiles. */
public record Text(String letters, boolean dna, List<String> records) {
  /** With lanes of 64 rows, a tile has 32,768 symbols. */
  private static final int[] EDGES = {
    1, 2, 16, 32, 48, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16_384, 32_768, 65_536
  };

  private static final int[] ALPHABETS = {1, 2, 3, 4, 5, 8, 20, 60, 256, 257, 3000};

  public static Text random(Random random, int longest) {
    boolean dna = random.nextInt(5) < 2;
    String letters =
        dna
            ? "ACGT"
            : IntStream.range(0, ALPHABETS[random.nextInt(ALPHABETS.length)])
                .mapToObj(i -> Character.toString(0x4E00 + i))
                .collect(Collectors.joining());
    return of(
        random, letters, dna, nearEdge(random, longest, EDGES.length / 2 * random.nextInt(2)));
  }

  public static Text of(Random random, String letters, boolean dna, int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      appendPassage(
          random, letters, text, Math.min(length - text.length(), 1 + random.nextInt(2 * length)));
    }
    List<String> records = new ArrayList<>();
    int typical = random.nextBoolean() ? Integer.MAX_VALUE : nearEdge(random, length, 2);
    for (int at = 0; at < length; ) {
      int size = typical > length ? length : Math.min(length - at, random.nextInt(2 * typical + 1));
      StringBuilder record = new StringBuilder(text.substring(at, at + size));
      for (int i = dna && random.nextBoolean() ? random.nextInt(4) : 0; i > 0; i--) {
        record.insert(random.nextInt(record.length() + 1), "N".repeat(1 + random.nextInt(3)));
      }
      records.add(record.toString());
      at += size;
    }
    return new Text(letters, dna, records);
  }

  /** DNA with runs of lower case, long or short, and with some U and some barriers other than N. */
  public static String softMasked(Random random, String bases) {
    int typical = 1 << random.nextInt(12);
    int odd = 20 << random.nextInt(12);
    StringBuilder masked = new StringBuilder();
    boolean lower = random.nextBoolean();
    for (int i = 0; i < bases.length(); i++) {
      char base = bases.charAt(i);
      lower ^= random.nextInt(typical + 1) == 0;
      char letter = random.nextInt(odd) == 0 ? "URN-".charAt(random.nextInt(4)) : base;
      masked.append(lower ? Character.toLowerCase(letter) : letter);
    }
    return masked.toString();
  }

  /**
   * Some regions that may overlap, touch or be empty, and are mostly much shorter than a record.
   */
  public List<Region> regions(Random random, int count) {
    int typical = 1 << random.nextInt(1, 17);
    return Stream.generate(
            () -> {
              int record = random.nextInt(records.size());
              int length = records.get(record).length();
              int start = random.nextInt(8) == 0 ? 0 : random.nextInt(length + 1);
              return Region.of(
                  "r" + record, start, Math.min(length, start + random.nextInt(typical)));
            })
        .limit(count)
        .toList();
  }

  /** The records with N wherever some regions leave a position out. Null includes everything. */
  public List<String> within(List<Region> included, List<Region> excluded) {
    List<char[]> kept =
        records.stream()
            .map(record -> (included == null ? record : "N".repeat(record.length())).toCharArray())
            .toList();
    for (Region region : included == null ? List.<Region>of() : included) {
      int record = Integer.parseInt(region.recordName().substring(1));
      records
          .get(record)
          .getChars(
              (int) region.start(), (int) region.end(), kept.get(record), (int) region.start());
    }
    for (Region region : excluded) {
      Arrays.fill(
          kept.get(Integer.parseInt(region.recordName().substring(1))),
          (int) region.start(),
          (int) region.end(),
          'N');
    }
    return kept.stream().map(String::new).toList();
  }

  /** Uniform letters, skewed letters, long runs or a tandem repeat. */
  private static void appendPassage(Random random, String letters, StringBuilder text, int count) {
    int shape = random.nextInt(4);
    int period = 1 + random.nextInt(40);
    for (int i = 0; i < count; i++) {
      double draw = random.nextDouble();
      if (shape == 0 && i >= period && random.nextInt(500) > 0) {
        text.append(text.charAt(text.length() - period));
      } else if (shape == 1 && i > 0 && random.nextInt(10 * period) > 0) {
        text.append(text.charAt(text.length() - 1));
      } else {
        text.append(
            letters.charAt(
                (int) (letters.length() * (shape == 2 ? Math.pow(draw, period) : draw))));
      }
    }
  }

  private static int nearEdge(Random random, int most, int firstEdge) {
    int edge = EDGES[random.nextInt(firstEdge, EDGES.length)];
    return Math.max(
        1,
        Math.min(
            most,
            random.nextBoolean() ? edge + random.nextInt(-1, 2) : random.nextInt(edge, 2 * edge)));
  }

  /** A window, often the first or the last, or a whole record, and now and then one too long. */
  private String window(Random random) {
    String all = String.join("", records).replace("N", "");
    String source =
        random.nextInt(8) == 0
            ? all + all.charAt(0)
            : records.get(random.nextInt(records.size())).replace("N", "");
    source = source.isEmpty() ? all : source;
    int length =
        nearEdge(
            random, letters.length() > 100 ? Math.min(300, source.length()) : source.length(), 0);
    length = random.nextBoolean() ? Math.min(length, 1 + random.nextInt(200)) : length;
    int last = source.length() - length;
    int start =
        List.of(0, last, random.nextInt(last + 1), random.nextInt(last + 1)).get(random.nextInt(4));
    return source.substring(start, start + length);
  }

  /** The exact query for a window of the text, sometimes with one letter changed. */
  public Question vector(Random random) {
    String window = window(random);
    return vectorOf(
        random.nextInt(4) == 0
            ? window.substring(1) + letters.charAt(random.nextInt(letters.length()))
            : window,
        dna && random.nextBoolean());
  }

  public static Question vectorOf(String window, boolean bothStrands) {
    Map<String, Integer> counts = new TreeMap<>();
    window.chars().forEach(letter -> counts.merge(Character.toString(letter), 1, Integer::sum));
    return new Question(
        window.length(),
        counts.entrySet().stream()
            .map(count -> new Question.Part(count.getKey(), count.getValue(), count.getValue()))
            .toList(),
        true,
        0,
        bothStrands);
  }

  /** A query of any kind. */
  public Question question(Random random) {
    int kind = random.nextInt(5);
    if (kind == 0) {
      return vector(random);
    }
    Question vector = vector(random);
    List<Question.Part> parts = new ArrayList<>();
    if (kind < 3) {
      for (Question.Part part : vector.parts()) {
        Question.Part joined =
            kind == 1 && !parts.isEmpty() && random.nextBoolean()
                ? parts.remove(random.nextInt(parts.size()))
                : new Question.Part("", 0, 0);
        parts.add(
            new Question.Part(
                joined.letters() + part.letters(),
                joined.min() + part.min(),
                joined.min() + part.min()));
      }
      int mismatches =
          kind == 1 && random.nextBoolean() ? 0 : 1 + random.nextInt(2 + vector.length() / 8);
      return new Question(vector.length(), parts, true, mismatches, vector.bothStrands());
    }
    for (int i = random.nextInt(10) == 0 ? 50 : random.nextInt(3); i >= 0; i--) {
      parts.add(rangeAround(random, vector));
    }
    return new Question(vector.length(), parts, false, 0, vector.bothStrands());
  }

  private Question.Part rangeAround(Random random, Question vector) {
    String group =
        random
            .ints(1 + random.nextInt(3), 0, Math.min(10, letters.length()))
            .distinct()
            .mapToObj(i -> letters.substring(i, i + 1))
            .collect(Collectors.joining());
    int count =
        vector.parts().stream()
            .filter(part -> group.contains(part.letters()))
            .mapToInt(Question.Part::min)
            .sum();
    int[] reaches = {0, 1, random.nextInt(1 + vector.length() / 10), vector.length()};
    return new Question.Part(
        group, Math.max(0, count - reaches[random.nextInt(4)]), count + reaches[random.nextInt(4)]);
  }

  public BuildSettings settings() {
    BuildSettings settings = new BuildSettings();
    settings.sources.add(
        new Source.OfRecords(
            IntStream.range(0, records.size())
                .mapToObj(i -> Map.<String, CharSequence>entry("r" + i, records.get(i)))
                .toList()));
    settings.alphabet = dna ? Alphabet.DNA : Alphabet.TEXT;
    settings.layout = new Layout(false, null, 1, 64, 20_000);
    return settings;
  }

  public List<Match> matches(Question question) {
    return Oracle.find(records, dna, question, 0, 0);
  }
}
