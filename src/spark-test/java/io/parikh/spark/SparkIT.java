package io.parikh.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.bench.Shell;
import io.parikh.cli.output.Terminal;
import io.parikh.spark.files.TaskMachine;
import io.parikh.testing.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the build job and the data source to the command line, on a Spark in this process. */
class SparkIT {
  @TempDir static Path folder;
  private static SparkSession spark;

  @BeforeAll
  static void start() throws IOException {
    spark =
        LocalSpark.session("local[2,2]", folder)
            .config("spark.hadoop.fs.remote.impl", RemoteFileSystem.class.getName())
            .getOrCreate();
    Random random = new Random(1);
    Files.createDirectory(folder.resolve("in"));
    for (int file = 0; file < 6; file++) {
      String bases =
          random
              .ints(9000, 0, 2001)
              .mapToObj(i -> i == 2000 ? "N" : "ACGt".substring(i % 4, i % 4 + 1))
              .collect(Collectors.joining());
      Files.writeString(
          folder.resolve("in/g" + file + ".fa"),
          ">a" + file + "\n" + bases + "\n>b" + file + "\nGATTACA\n");
    }
    Files.writeString(folder.resolve("in/g0.fa.fai"), "a0\t9000\t4\t9000\t9001\n");
    Files.writeString(
        folder.resolve("q.tsv"), "one\tGATTACA\nnone\t" + "A".repeat(40) + "\nrich\t30:GC=70%..\n");
    assertEquals("0", build(path("in"), "-o", path("shards"), "--shard-size", "18k", "--quiet"));
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static String path(String name) {
    return folder.resolve(name).toString();
  }

  /** The exit status, and then the messages. */
  private static String build(String... args) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        SparkMain.run(
            () -> JavaSparkContext.fromSparkContext(spark.sparkContext()),
            new Terminal(
                InputStream.nullInputStream(), err, new PrintStream(err, true, UTF_8), false),
            Stream.concat(Stream.of("build"), Stream.of(args)).toArray(String[]::new));
    return status + err.toString(UTF_8);
  }

  private static String parikh(String arguments) throws IOException {
    return Shell.run("java -jar target/parikh.jar " + arguments.replace("@", folder + "/"));
  }

  private static Dataset<Row> load(String path, String options) {
    return spark
        .read()
        .format("parikh")
        .options(
            Stream.of(options.replace("@", folder + "/").split(" ", -1))
                .collect(
                    Collectors.toMap(
                        option -> option.split("=", 2)[0], option -> option.split("=", 2)[1])))
        .load(path);
  }

  private static List<String> rows(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString("\t")).sorted().toList();
  }

  private static void assertFails(Runnable action, String... phrases) {
    StringWriter trace = new StringWriter();
    assertThrows(Exception.class, action::run).printStackTrace(new PrintWriter(trace));
    Stream.of(phrases)
        .forEach(phrase -> assertTrue(trace.toString().contains(phrase), trace::toString));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "query=20:GC=70%..|-q 20:GC=70%..",
        "pattern=GATTACAA mismatches=1 bothStrands=true|-p GATTACAA --mismatches 1 --both-strands",
        "query=50:GC=30%.. merge=true partitionSize=3k|-q 50:GC=30%.. --merge",
        "queries=@q.tsv merge=true bothStrands=true|-f @q.tsv --merge --both-strands"
      })
  void theRowsAreThoseOfFind(String options, String flags) throws IOException {
    List<String> expected =
        parikh("find @shards --text --no-header " + flags).lines().sorted().toList();
    assertTrue(expected.size() > 10);
    assertEquals(expected, rows(load(path("shards"), options).drop("shard")));
    assertEquals(expected, rows(load("remote:" + path("shards/*"), options).drop("shard")));
    spark.sql(
        "CREATE OR REPLACE TEMPORARY VIEW hits USING parikh OPTIONS (path '"
            + path("shards")
            + "', "
            + options
                .replace("@", folder + "/")
                .replaceAll("(\\w+)=(\\S+)", "$1 '$2',")
                .replaceFirst(",$", ")"));
    assertEquals(
        expected, rows(spark.sql("SELECT query, record, start, end, strand, text FROM hits")));
    assertEquals(List.of("" + expected.size()), rows(spark.sql("SELECT count(*) FROM hits")));
  }

  @Test
  void columnsLimitsAndCountsArePushedDown() throws IOException {
    Dataset<Row> hits = load(path("shards"), "queries=@q.tsv");
    assertEquals(
        parikh("find @shards -f @q.tsv --count --no-header | grep -v none").lines().toList(),
        rows(hits.groupBy("query").count()));
    assertEquals(3, hits.groupBy("shard").count().count());
    assertEquals(0, load(path("shards"), "pattern=" + "A".repeat(40)).count());
    assertEquals(
        rows(hits.filter("strand = '+' AND start > 100")).size(),
        hits.filter("start > 100").count());
    assertTrue(
        hits.groupBy("query")
            .count()
            .queryExecution()
            .executedPlan()
            .toString()
            .contains("counts by [QUERY]"));
    assertTrue(
        hits.select("end")
            .limit(5)
            .queryExecution()
            .executedPlan()
            .toString()
            .contains("matches [END] limit 5"));
    assertEquals(5, hits.limit(5).collectAsList().size());
    assertEquals(
        List.of("shard-00000.pkx", "shard-00002.pkx"),
        rows(
            spark
                .read()
                .format("parikh")
                .option("pattern", "GATTACA")
                .load(path("shards/shard-00000.pkx"), path("shards/shard-00002.pkx"))
                .select("shard")
                .distinct()));
  }

  @Test
  void aBadQueryOrOptionFailsAtLoad() {
    for (String mistake :
        List.of(
            "pattern=ACN|barrier",
            "query=A=|expected a count",
            "pattern=A merge=yes|true or false",
            "pattern=A bothStrand=true|unknown",
            "merge=true|give one",
            "query=5:A=1.. mismatches=1|exact queries",
            "queries=@in/g0.fa.fai|g0.fa.fai: line 1")) {
      assertFails(
          () -> load("remote:" + path("shards"), mistake.split("\\|", -1)[0]),
          mistake.split("\\|", -1)[1]);
    }
    assertFails(() -> load(path("in"), "pattern=A"), "has no file");
  }

  @Test
  void aDamagedShardFailsTheQueryByName() throws IOException {
    Shell.run(
        "cp -r "
            + path("shards")
            + " "
            + path("damaged")
            + "; printf x | dd of="
            + path("damaged/shard-00001.pkx")
            + " bs=1 seek=12000 conv=notrunc status=none");
    for (String scheme : List.of("", "remote:")) {
      assertFails(
          () -> load(scheme + path("damaged"), "pattern=GATTACA").count(),
          "damaged/shard-00001.pkx: damaged section");
    }
  }

  @Test
  void aRemoteShardIsCopiedOnceAndTheCopiesKeepToTheirCap() throws IOException {
    Shell.run(
        "cp -r "
            + path("shards")
            + " "
            + path("far")
            + "; cp -r "
            + path("shards")
            + " "
            + path("farther"));
    Dataset<Row> hits = load("remote:" + path("far"), "pattern=GATTACA");
    RemoteFileSystem.OPENED.set(0);
    assertEquals(hits.count(), hits.collectAsList().size());
    assertEquals(3, RemoteFileSystem.OPENED.get());
    long one = Files.size(folder.resolve("far/shard-00000.pkx")) * 3 / 2;
    assertEquals(
        hits.count(),
        load("remote:" + path("farther"), "pattern=GATTACA cacheSize=" + one).count());
    assertEquals(1, Scratch.names(TaskMachine.folder()).size());
    assertFails(
        () -> load("remote:" + path("far"), "pattern=GATTACA cacheSize=1k").count(), "cacheSize");
  }

  @Test
  void shardsAreThoseOfTheCommandLineWhateverIsRetried() throws IOException {
    RemoteFileSystem.FAILING_UPLOADS.set(1);
    assertEquals(
        "0",
        build(
            "remote:" + path("in/*.fa"),
            "-o",
            "remote:" + path("out/retried"),
            "--shard-size",
            "18k",
            "--quiet"));
    assertEquals(0, RemoteFileSystem.FAILING_UPLOADS.get());
    assertEquals(List.of("retried"), Scratch.names(folder.resolve("out")));
    assertEquals("", Shell.run("diff -r " + path("shards") + " " + path("out/retried")));
    parikh("build @in/g2.fa @in/g3.fa -o @own.pkx --quiet");
    assertEquals(
        -1, Files.mismatch(folder.resolve("own.pkx"), folder.resolve("shards/shard-00001.pkx")));
  }

  @Test
  void aFailedBuildLeavesTheOldFolderAndNothingElse() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.fa"), ">r\nACGT\nAC!\n");
    Path protein = Files.writeString(folder.resolve("protein.fa"), ">p\nMKLVEF\n");
    String target = path("kept/shards");
    assertTrue(
        build(path("in"), bad.toString(), "-o", target, "--shard-size", "1k")
            .matches("(?s)1parikh: \\S*bad.fa: line 3, column 3.*"));
    assertEquals(List.of(), Scratch.names(folder.resolve("kept")));
    assertTrue(build(path("in"), "-o", target, "--compact").startsWith("0built"));
    assertTrue(build(path("in"), "-o", target).contains("--force replaces it"));
    assertTrue(
        build(path("in"), protein.toString(), "-o", target, "--shard-size", "1k", "--force")
            .contains("needs the protein alphabet"));
    assertEquals(List.of("shard-00000.pkx"), Scratch.names(Path.of(target)));
    assertEquals("0", build(path("in"), "-o", target, "--shard-size", "1k", "--force", "--quiet"));
    assertEquals(
        List.of(6, 1),
        List.of(
            Scratch.names(Path.of(target)).size(), Scratch.names(folder.resolve("kept")).size()));
    assertTrue(
        build(bad.toString(), "-o", path("in"), "--force").contains("not a folder of shards"));
    assertTrue(build(path("in"), "-o", target, "--alphabet", "rna").startsWith("2"));
  }
}
