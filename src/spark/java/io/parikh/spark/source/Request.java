package io.parikh.spark.source;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.parikh.IndexAlphabet;
import io.parikh.ListReader;
import io.parikh.Shards;
import io.parikh.cli.options.QueryOptions;
import io.parikh.cli.output.Failures;
import io.parikh.model.Alphabet;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.spark.files.ListedFile;
import io.parikh.spark.files.TaskMachine;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The options of a table, all checked on the driver.
 *
 * @param partitionSize the bytes of a local shard for one partition
 */
record Request(List<String> paths, Configuration conf, long partitionSize, Broadcast<Work> work) {
  private static final List<String> OPTIONS =
      List.of(
          "query",
          "pattern",
          "queries",
          "column",
          "nameColumn",
          "encoding",
          "mismatches",
          "bothStrands",
          "merge",
          "cacheSize",
          "partitionSize");

  /** What Spark itself may put among the options. */
  private static final List<String> SPARKS_OWN =
      List.of("path", "paths", "provider", "location", "owner", "comment", "external");

  static Request of(CaseInsensitiveStringMap options) {
    SparkSession session = SparkSession.active();
    Configuration conf = new Configuration(session.sparkContext().hadoopConfiguration());
    options
        .asCaseSensitiveMap()
        .forEach(
            (key, value) -> {
              if (key.contains(".")) {
                conf.set(key, value);
              } else if (Stream.concat(OPTIONS.stream(), SPARKS_OWN.stream())
                  .noneMatch(key::equalsIgnoreCase)) {
                throw new IllegalArgumentException(
                    "the option '"
                        + key
                        + "' is unknown; the options are "
                        + String.join(", ", OPTIONS));
              }
            });
    try {
      List<String> paths =
          new ArrayList<>(
              List.of(
                  new ObjectMapper()
                      .readValue(options.getOrDefault("paths", "[]"), String[].class)));
      Optional.ofNullable(options.get("path")).ifPresent(paths::add);
      if (paths.isEmpty()) {
        throw new IllegalArgumentException(
            "give the shards to load: a folder, a glob or index files");
      }
      Work work =
          new Work(
              queries(options, shards(paths, conf).get(0), conf).stream()
                  .map(Work.Asked::of)
                  .toList(),
              mismatches(options),
              flag(options, "bothStrands"),
              flag(options, "merge"),
              TaskMachine.bytes("cacheSize", options.getOrDefault("cacheSize", "32G")),
              new SerializableConfiguration(conf));
      return new Request(
          paths,
          conf,
          TaskMachine.bytes("partitionSize", options.getOrDefault("partitionSize", "1G")),
          JavaSparkContext.fromSparkContext(session.sparkContext()).broadcast(work));
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  private static UncheckedIOException unchecked(IOException e) {
    return new UncheckedIOException(Failures.describe(e), e);
  }

  private static List<ListedFile> shards(List<String> paths, Configuration conf)
      throws IOException {
    return ListedFile.list(paths, conf, Shards::isShardName, false);
  }

  /** Lists them anew, as a view may outlive a rebuild. */
  List<ListedFile> shards() {
    try {
      return shards(paths, conf);
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  private static boolean flag(CaseInsensitiveStringMap options, String name) {
    String value = options.getOrDefault(name, "false");
    if (!value.matches("(?i)true|false")) {
      throw new IllegalArgumentException(name + " is '" + value + "', expected true or false");
    }
    return Boolean.parseBoolean(value);
  }

  private static long mismatches(CaseInsensitiveStringMap options) {
    String value = options.getOrDefault("mismatches", "0");
    try {
      return Region.parseLength(value);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "mismatches is '" + value + "', expected a number that is not negative", e);
    }
  }

  /** A folder has one alphabet, so its first shard speaks for all. */
  private static List<Query> queries(
      CaseInsensitiveStringMap options, ListedFile shard, Configuration conf) throws IOException {
    if (Stream.of("query", "pattern", "queries").noneMatch(options::containsKey)) {
      throw new IllegalArgumentException("give one of the options query, pattern and queries");
    }
    IndexAlphabet alphabet;
    try (InputStream front = shard.open(conf)) {
      alphabet = IndexAlphabet.read(front, shard.toString());
    }
    long mismatches = mismatches(options);
    boolean bothStrands = flag(options, "bothStrands");
    UnaryOperator<Query> prepare =
        given -> {
          Query query = alphabet.alphabet() == Alphabet.BYTES ? QueryOptions.inUtf8(given) : given;
          alphabet.check(query.withMismatches(mismatches).withBothStrands(bothStrands));
          return query;
        };
    List<Query> queries = new ArrayList<>();
    Optional.ofNullable(options.get("query"))
        .map(Query::parse)
        .map(prepare)
        .ifPresent(queries::add);
    Optional.ofNullable(options.get("pattern"))
        .map(alphabet.alphabet() == Alphabet.PROTEIN ? Query::parsePeptide : Query::parsePattern)
        .map(prepare)
        .ifPresent(queries::add);
    if (options.containsKey("queries")) {
      ListReader reader =
          ListReader.create()
              .alphabet(alphabet.alphabet())
              .warnings(
                  warning ->
                      System.getLogger(ParikhSource.class.getName())
                          .log(System.Logger.Level.WARNING, warning));
      Optional.ofNullable(options.get("column")).ifPresent(reader::column);
      Optional.ofNullable(options.get("nameColumn")).ifPresent(reader::nameColumn);
      Optional.ofNullable(options.get("encoding"))
          .map(Charset::forName)
          .ifPresent(reader::encoding);
      for (ListedFile file :
          ListedFile.list(List.of(options.get("queries")), conf, ListedFile::isVisible, false)) {
        try (InputStream stream = file.open(conf)) {
          queries.addAll(reader.queries(stream, file.toString(), prepare));
        }
      }
    }
    return queries;
  }
}
