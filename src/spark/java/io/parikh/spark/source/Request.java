package io.parikh.spark.source;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.parikh.IndexAlphabet;
import io.parikh.ListReader;
import io.parikh.cli.options.QueryOptions;
import io.parikh.cli.output.Failures;
import io.parikh.model.Alphabet;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.spark.files.ListedFile;
import io.parikh.spark.files.Listing;
import io.parikh.spark.files.Parcels;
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
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The options of a Spark table, parsed and checked on the driver.
 *
 * @param paths the folders, globs and index files to read
 * @param partitionSize about how many bytes of a local shard make one partition
 * @param profile the columns of a table of compositions, or null for a table of matches
 * @param work the queries and settings that are sent to the tasks
 */
record Request(
    List<String> paths,
    Configuration conf,
    long partitionSize,
    @Nullable ProfileTable profile,
    Parcels.Shared<Work> work) {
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
          "trim",
          "regions",
          "exclude",
          "profile",
          "cacheSize",
          "partitionSize");

  /**
   * The keys that Spark itself may add to a table's options, and that are therefore not refused.
   */
  private static final List<String> SPARKS_OWN =
      List.of("path", "paths", "provider", "location", "owner", "comment", "external");

  /**
   * Returns the Hadoop settings of the Spark session, overridden by those {@code options} whose
   * keys have a dot. Throws if any other option is unknown.
   */
  private static Configuration configuration(CaseInsensitiveStringMap options) {
    Configuration conf = SparkSession.active().sessionState().newHadoopConf();
    // Spark passes a "spark.hadoop.KEY" setting on to Hadoop as KEY only if it was there at the
    // start. Do the same for those that were set later.
    Configuration started = SparkSession.active().sparkContext().hadoopConfiguration();
    conf.getPropsWithPrefix("spark.hadoop.").entrySet().stream()
        .filter(setting -> !setting.getValue().equals(started.getRaw(setting.getKey())))
        .forEach(setting -> conf.set(setting.getKey(), setting.getValue()));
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
    return conf;
  }

  private static List<String> paths(CaseInsensitiveStringMap options) throws IOException {
    List<String> paths =
        new ArrayList<>(
            List.of(
                new ObjectMapper().readValue(options.getOrDefault("paths", "[]"), String[].class)));
    Optional.ofNullable(options.get("path")).ifPresent(paths::add);
    if (paths.isEmpty()) {
      throw new IllegalArgumentException(
          "give the shards to load: a folder, a glob or index files");
    }
    return paths;
  }

  static StructType schemaOf(CaseInsensitiveStringMap options) {
    Configuration conf = configuration(options);
    try {
      ProfileTable table =
          options.containsKey("profile")
              ? ProfileTable.of(options, shards(paths(options), conf), conf)
              : null;
      return table == null ? MatchColumn.schema() : table.schema();
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  StructType schema() {
    return profile == null ? MatchColumn.schema() : profile.schema();
  }

  static Request of(CaseInsensitiveStringMap options) {
    Configuration conf = configuration(options);
    if (options.containsKey("profile")
        && Stream.of("query", "pattern", "queries", "mismatches", "bothStrands", "merge", "trim")
            .anyMatch(options::containsKey)) {
      throw new IllegalArgumentException("a profile takes no query, and no option of one");
    }
    if (options.containsKey("trim") && !flag(options, "merge")) {
      throw new IllegalArgumentException("trim shortens joined regions, so it needs merge");
    }
    try {
      List<String> paths = paths(options);
      List<ListedFile> shards = shards(paths, conf);
      ProfileTable profile = ProfileTable.of(options, shards, conf);
      Work work =
          new Work(
              profile != null
                  ? List.of()
                  : queries(options, shards.get(0), conf).stream().map(Work.Asked::of).toList(),
              mismatches(options),
              flag(options, "bothStrands"),
              flag(options, "merge"),
              options.get("trim"),
              TableRegions.of(options, shards, reader(options), conf),
              TaskMachine.bytes("cacheSize", options.getOrDefault("cacheSize", "32G")),
              new SerializableConfiguration(conf));
      return new Request(
          paths,
          conf,
          TaskMachine.bytes("partitionSize", options.getOrDefault("partitionSize", "1G")),
          profile,
          Parcels.share(
              JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext()),
              work,
              Work.class));
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  private static ListReader reader(CaseInsensitiveStringMap options) {
    ListReader reader =
        ListReader.create()
            .warnings(
                warning ->
                    System.getLogger(ParikhSource.class.getName())
                        .log(System.Logger.Level.WARNING, warning));
    Optional.ofNullable(options.get("encoding")).map(Charset::forName).ifPresent(reader::encoding);
    return reader;
  }

  private static UncheckedIOException unchecked(IOException e) {
    return new UncheckedIOException(Failures.describe(e).toString(), e);
  }

  private static List<ListedFile> shards(List<String> paths, Configuration conf)
      throws IOException {
    return new Listing(conf).shards(paths);
  }

  /**
   * Returns the index files that the table's paths stand for now. Each call lists them anew, since
   * a Spark view may outlive a rebuild of its folder.
   */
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

  /**
   * Returns the queries of the options {@code query}, {@code pattern} and {@code queries}, checked
   * against the alphabet of {@code shard}. All shards of a folder have one alphabet, so any will
   * do.
   */
  private static List<Query> queries(
      CaseInsensitiveStringMap options, ListedFile shard, Configuration conf) throws IOException {
    if (Stream.of("query", "pattern", "queries").noneMatch(options::containsKey)) {
      throw new IllegalArgumentException(
          "give one of the options query, pattern, queries and profile");
    }
    IndexAlphabet alphabet = shard.alphabet(shard.toString(), conf);
    Optional.ofNullable(options.get("trim")).map(Query::anagramOf).ifPresent(alphabet::check);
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
      ListReader reader = reader(options).alphabet(alphabet.alphabet());
      Optional.ofNullable(options.get("column")).ifPresent(reader::column);
      Optional.ofNullable(options.get("nameColumn")).ifPresent(reader::nameColumn);
      for (ListedFile file : new Listing(conf).inputs(List.of(options.get("queries")), null)) {
        try (InputStream stream = file.open(conf)) {
          queries.addAll(reader.queries(stream, file.toString(), prepare));
        }
      }
    }
    return queries;
  }
}
