package io.parikh.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.api.java.JavaRDD;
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

/**
 * Holds the build job and the data source to the command line, on a Spark in this process. It uses
 * Kryo, and {@link ClusterIT} uses Java's serializer.
 */
class SparkIT {
  @TempDir static Path folder;
  private static SparkSession spark;

  @BeforeAll
  static void start() throws IOException {
    spark =
        LocalSpark.session("local[2,2]", folder)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.task.cpus", "0.5")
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
    Files.writeString(folder.resolve("r.bed"), "a1\t100\t5000\tfirst\na4\t0\t9000\n");
    Files.writeString(folder.resolve("x.bed"), "a4\t2000\t3000\nother\t0\t9\n");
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
        "query=20:GC=60%.. merge=true trim=GC regions=@r.bed exclude=@x.bed|-q 20:GC=60%.. --merge --trim GC --regions @r.bed --exclude @x.bed",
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
            .contains("counts by [query]"));
    assertTrue(
        hits.select("end")
            .limit(5)
            .queryExecution()
            .executedPlan()
            .toString()
            .contains("matches [end] limit 5"));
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
            "profile=tiles|expected records",
            "profile=1k pattern=A|takes no query",
            "pattern=A trim=A|needs merge",
            "pattern=A regions=@x.bed|the name 'other'",
            "query=5:A=1.. mismatches=1|exact queries",
            "queries=@in/g0.fa.fai|g0.fa.fai: line 1")) {
      assertFails(
          () -> load("remote:" + path("shards"), mistake.split("\\|", -1)[0]),
          mistake.split("\\|", -1)[1]);
    }
    assertFails(() -> load(path("in"), "pattern=A"), "has no .pkx file");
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
    assertEquals(
        hits.count(),
        load("remote:" + path("farther"), "pattern=GATTACA cacheSize=" + one)
            .coalesce(1)
            .collectAsList()
            .size());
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
    assertEquals(
        "", Shell.run("diff -r -x _manifest.tsv " + path("shards") + " " + path("out/retried")));
    parikh("build @in/g2.fa @in/g3.fa -o @own.pkx --quiet");
    assertEquals(
        -1, Files.mismatch(folder.resolve("own.pkx"), folder.resolve("shards/shard-00001.pkx")));
  }

  @Test
  void aFailedBuildLeavesTheOldFolderAndNothingElse() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.fa"), ">r\nACGT\nAC!\n");
    Path protein = Files.writeString(folder.resolve("protein.fa"), ">p\nMKLVEF\n");
    String target = path("kept/shards");
    Path worse = Files.writeString(folder.resolve("worse.fa"), ">r\n#\n");
    for (String size : List.of("1k", "1G")) {
      assertTrue(
          build(path("in"), bad.toString(), worse.toString(), "-o", target, "--shard-size", size)
              .matches(
                  "1parikh: \\S*bad.fa: line 3, column 3.*\nparikh: \\S*worse.fa: line 2.*\n"));
    }
    assertEquals(List.of(), Scratch.names(folder.resolve("kept")));
    assertTrue(
        build(path("in"), "-o", target, "--compact")
            .matches(
                "0built \\S+: 1 shard of dna from 6 files.*; skipped 1 name \\(g0.fa.fai\\)\n"));
    assertTrue(build(path("in"), "-o", target).contains("--force replaces its"));
    assertTrue(
        build(path("in"), protein.toString(), "-o", target, "--shard-size", "1k", "--force")
            .contains("needs the protein alphabet"));
    assertEquals(List.of("_manifest.tsv", "shard-00000.pkx"), Scratch.names(Path.of(target)));

    Shell.run(
        "cd "
            + target
            + "; chmod 750 .; echo hi >README.txt; cp shard-00000.pkx own.pkx; ln -s shards ../link");
    assertTrue(
        build(path("in"), "-o", path("kept/link"), "--shard-size", "1k", "--force")
            .contains("removed 1 old shard (shard-00000.pkx)"));
    assertEquals(
        "750 9",
        Shell.run(
            "cd "
                + target
                + "; test -L ../link && test -f own.pkx && echo $(stat -c %a .) $(ls -A | wc -l)"));
    assertTrue(build(path("in"), "-o", target, "--alphabet", "rna").startsWith("2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "profile=records|",
        "profile=1k exclude=@x.bed|--tiles 1k --exclude @x.bed",
        "profile=records regions=@r.bed|--regions @r.bed"
      })
  void theRowsOfAProfileAreThoseOfTheCommand(String options, String flags) throws IOException {
    List<String> lines =
        parikh("profile @shards 2>/dev/null " + (flags == null ? "" : flags)).lines().toList();
    Dataset<Row> table = load("remote:" + path("shards"), options);
    assertEquals(lines.get(0) + "\tshard", String.join("\t", table.columns()));
    assertEquals(
        lines.subList(1, lines.size()),
        table.drop("shard").collectAsList().stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(row::get)
                        .map(
                            cell ->
                                cell == null
                                    ? "NA"
                                    : cell instanceof Double ratio
                                        ? BigDecimal.valueOf(Math.round(Math.rint(ratio * 1e6)), 6)
                                            .toPlainString()
                                        : cell.toString())
                        .collect(Collectors.joining("\t")))
            .toList());
  }

  @Test
  void aFilterOnTheShardOrItsPathSkipsTheOthers() {
    Dataset<Row> hits = load(path("shards"), "pattern=GATTACA");
    assertFalse(List.of(hits.columns()).contains("_path"));
    assertEquals(
        List.of(path("shards/shard-00001.pkx")),
        rows(hits.filter("shard = 'shard-00001.pkx'").select("_path").distinct()));
    assertEquals(1, hits.filter("shard IN ('shard-00001.pkx', 'x')").rdd().getNumPartitions());
    assertEquals(2, hits.filter("NOT _path LIKE '%00002.pkx'").rdd().getNumPartitions());
    assertEquals(
        1,
        load(path("shards"), "profile=records")
            .filter("shard > 'shard-00001.pkx'")
            .rdd()
            .getNumPartitions());
    assertEquals(0, hits.filter("shard = 'none'").count());
    assertEquals(hits.count(), hits.filter("shard = 'none' OR start > 0").count());
  }

  @Test
  void aTableTakesTheOptionsOfOneReadingAndHasThePath() {
    spark.sql(
        "CREATE TABLE t USING parikh OPTIONS (path '" + path("shards") + "', pattern 'GATTACA')");
    List<String> exact = rows(load(path("shards"), "pattern=GATTACA"));
    List<String> near = rows(load(path("shards"), "pattern=GATTACA mismatches=1"));
    assertTrue(near.size() > exact.size());
    assertEquals(near, rows(spark.sql("SELECT * FROM t WITH (MISMATCHES 1)")));
    assertEquals(near, rows(spark.read().option("mismatches", 1).table("t")));
    assertEquals(exact, rows(spark.table("t")));
    assertFails(() -> spark.sql("SELECT * FROM t WITH (mismatch 1)").count(), "is unknown");
    assertEquals(
        List.of(path("shards/shard-00000.pkx")), rows(spark.sql("SELECT min(_path) FROM t")));
    spark.sql("CREATE TEMPORARY VIEW located AS SELECT *, _path FROM t");
    assertEquals(
        List.of(path("shards/shard-00002.pkx")), rows(spark.sql("SELECT max(_path) FROM located")));
    spark.sql("DROP TABLE t");
    assertEquals(exact, rows(load(path("shards"), "pattern=GATTACA")));
  }

  @Test
  void aGlobMayHaveSlashesInBraces() throws IOException {
    Files.createDirectories(folder.resolve("deep/er"));
    Files.writeString(folder.resolve("deep/er/h.fa"), ">h\nACGT\n");
    for (String scheme : List.of("", "remote:")) {
      assertEquals(
          "0",
          build(
              scheme + path("{in/g1,deep/*/h,no/such}.fa"),
              "-o",
              path("deep/out"),
              "--force",
              "--quiet"));
      assertEquals(
          List.of("a1", "a4", "a5", "b1", "b4", "b5", "h"),
          rows(
              load(scheme + path("{deep/out,shards/*2.pkx}"), "profile=records").select("record")));
    }
  }

  /** Hadoop's own tools put such files beside what they copy to a local disk, and check them. */
  @Test
  void noStaleChecksumFileOfHadoopsIsLeft() throws IOException {
    FileSystem checking = FileSystem.getLocal(spark.sparkContext().hadoopConfiguration());
    var copy = new org.apache.hadoop.fs.Path(path("copy"));
    FileUtil.copy(
        checking,
        new org.apache.hadoop.fs.Path(path("shards")),
        checking,
        copy,
        false,
        checking.getConf());
    assertTrue(Files.exists(folder.resolve("copy/._manifest.tsv.crc")));
    assertEquals("0", build(path("in/g5.fa"), "-o", path("copy"), "--force", "--quiet"));
    for (FileStatus file : checking.listStatus(copy)) {
      try (InputStream checked = checking.open(file.getPath())) {
        assertEquals(file.getLen(), checked.readAllBytes().length);
      }
    }
    assertEquals(List.of("a5", "b5"), rows(load(path("copy"), "profile=records").select("record")));
  }

  @Test
  void aShardThatIsReplacedAfterPlanningFailsItsTask() throws IOException {
    for (String scheme : List.of("", "remote:")) {
      String target = path("swapped" + scheme.length());
      assertEquals("0", build(path("in/g[12].fa"), "-o", target, "--shard-size", "1", "--quiet"));
      JavaRDD<Row> planned = load(scheme + target, "profile=records").javaRDD();
      assertEquals(2, planned.getNumPartitions());
      // Only the checksum in the header tells the new file from the listed one.
      Path shard = Path.of(target, "shard-00001.pkx");
      FileTime modified = Files.getLastModifiedTime(shard);
      byte[] other = Files.readAllBytes(Path.of(target, "shard-00000.pkx"));
      Files.write(shard, Arrays.copyOf(other, (int) Files.size(shard)));
      Files.setLastModifiedTime(shard, modified);
      assertFails(planned::count, "shard-00001.pkx: is damaged, or is not the one that");
    }
  }

  @Test
  void theHadoopSettingsOfTheSessionAreUsed() {
    spark.conf().set("fs.remote.impl.disable.cache", "true");
    spark.conf().set("fs.remote.impl", "no.Such");
    try {
      assertFails(() -> load("remote:" + path("shards"), "pattern=A"), "no.Such");
    } finally {
      spark.conf().unset("fs.remote.impl");
      spark.conf().unset("fs.remote.impl.disable.cache");
    }
  }

  @Test
  void inputsAreNeverSkippedInSilence() throws IOException {
    Shell.run(
        "mkdir -p "
            + path("odd/a")
            + "; cd "
            + path("odd")
            + "; mkdir _temporary; for f in a/a.fa a/_unplaced.fa a/b.fa._COPYING_ _temporary/c.fa; do printf '>r\\nACGT\\n' >$f; done");
    assertTrue(
        build(path("odd/*/*"), "-o", path("odd-shards")).contains("from 1 file, with 4 symbols"));
    for (int run = 0; run < 2; run++) {
      String said = build(path("odd"), "-o", path("odd/out"), "--force");
      assertTrue(
          said.contains("from 1 file,")
              && said.contains(
                  "skipped " + (3 + run) + " names (_temporary; _unplaced.fa; b.fa._COPYING_"),
          said);
    }
    Files.createSymbolicLink(folder.resolve("odd/a/gone.fa"), Path.of("nowhere"));
    for (String input : List.of("odd", "odd/a/*.fa")) {
      assertTrue(
          build(path(input), "-o", path("odd/out"), "--force")
              .contains("gone.fa: is a link to nowhere"));
    }
    assertTrue(
        build("--help").contains("spark-submit parikh-spark.jar build")
            && !build("--help").contains("Replace the index"));
  }

  @Test
  void genomesWithEqualNamesAreToldApartAndAppendedTo() throws IOException {
    Shell.run(
        "mkdir "
            + path("five")
            + "; cd "
            + path("five")
            + "; for g in a b; do printf '>contig_1\\nACGT\\n' >$g.fna; done");
    String[] job = {
      path("five"), "-o", path("named"), "--shard-size", "1", "--prefix-names", "--append"
    };
    assertTrue(
        build(path("five"), "-o", path("unnamed"), "--shard-size", "1", "--quiet")
            .matches("(?s)0.*a.fna and in .*b.fna; --prefix-names.*"));
    assertTrue(build(job).startsWith("0"));
    String before = Shell.run("cksum " + path("named/*.pkx"));
    Files.writeString(folder.resolve("five/c.fa"), ">contig_1\nGGCA\n");
    assertTrue(
        build(path("five"), "-o", path("named"), "--append")
            .contains("was built with --prefix-names"));
    assertTrue(
        build(job).startsWith("0skipped 2 inputs that the folder has (a.fna; b.fna)\nadded to"));
    assertTrue(Shell.run("cksum " + path("named/*.pkx")).startsWith(before));
    assertEquals(
        List.of("a#contig_1\t0.5", "b#contig_1\t0.5", "c#contig_1\t0.75"),
        rows(load(path("named"), "profile=records").select("record", "gc")));
    Files.writeString(folder.resolve("five/d.faa"), ">p\nMKLVEF\n");
    assertTrue(build(job).contains("needs the protein alphabet"));
    Files.move(folder.resolve("five/d.faa"), folder.resolve("five/a.fa"));
    assertTrue(build(job).contains("would both get the prefix 'a#'"));

    Files.delete(folder.resolve("named/shard-00001.pkx"));
    for (String pattern : List.of("named", "named/*.pkx")) {
      assertFails(() -> load(path(pattern), "pattern=A"), "shard-00001.pkx is missing");
    }
  }

  /** Release 1.1 wrote just the shards. */
  @Test
  void aFolderWithoutAManifestIsReadAndAppendedTo() throws IOException {
    Shell.run(
        "mkdir "
            + path("old")
            + "; cp src/test/resources/golden/v1.1/masked.pkx "
            + path("old/shard-00000.pkx"));
    long before = load(path("old"), "pattern=GATTACA").count();
    assertTrue(
        build(path("in/g0.fa"), "-o", path("old"), "--append", "--fold", "GC")
            .contains("fold letters differently"));
    assertTrue(build(path("in/g0.fa"), "-o", path("old"), "--append").startsWith("0"));
    assertEquals(
        List.of("_manifest.tsv", "shard-00000.pkx", "shard-00001.pkx"),
        Scratch.names(folder.resolve("old")));
    assertTrue(load(path("old"), "pattern=GATTACA").count() > before);
    String baseline = System.getProperty("api.baseline");
    if (baseline != null) {
      assertEquals(
          parikh("find @old -p GATTACA"),
          Shell.run(
              "java -jar "
                  + Shell.quoted(Path.of(baseline).resolveSibling("lib/parikh.jar"))
                  + " find "
                  + path("old")
                  + " -p GATTACA"));
    }
  }
}
