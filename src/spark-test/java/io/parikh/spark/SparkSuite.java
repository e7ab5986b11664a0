package io.parikh.spark;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Genomes;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import io.parikh.bench.jobs.Requests;
import io.parikh.cli.output.Terminal;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The benchmark of the Spark part, in one warm local session, beside the command line. It needs 20
 * GB of disk for 3.1 Gb.
 */
public final class SparkSuite {
  private final SparkSession spark;
  private final Path shards = Corpus.folder().resolve("shards");

  private SparkSuite(SparkSession spark) {
    this.spark = spark;
  }

  public static void main(String[] args) throws IOException {
    try (SparkSession spark =
        LocalSpark.session("local[2]", Corpus.folder().toAbsolutePath().resolve("spark"))
            .getOrCreate()) {
      SparkSuite suite = new SparkSuite(spark);
      Table table =
          new Table("Spark on two cores", "Job", "Spark, s", "Beside", "s", "Times as long");
      suite.build(table);
      suite.query(table);
      Shell.run("rm -r " + Shell.quoted(suite.shards));
      suite.scale();
    }
  }

  private void build(Table table) throws IOException {
    Path inputs = Genomes.human().get(0).getParent();
    String own = Shell.quoted(Corpus.folder().resolve("own-shards"));
    double[] seconds =
        Turns.seconds(
            1,
            () ->
                Turns.agree(
                    0,
                    SparkMain.run(
                        () -> JavaSparkContext.fromSparkContext(spark.sparkContext()),
                        Terminal.system(),
                        "build",
                        inputs.toString(),
                        "-o",
                        shards.toString(),
                        "--shard-size",
                        String.valueOf(Files.size(Genomes.human().get(0))),
                        "--force",
                        "--quiet")),
            () ->
                Shell.run(
                    "mkdir -p "
                        + own
                        + "; ls "
                        + Shell.quoted(inputs)
                        + " | xargs -P 2 -I {} bin/parikh build --quiet --force "
                        + Shell.quoted(inputs)
                        + "/{} -o "
                        + own
                        + "/{}.pkx"));
    Shell.run(
        "cmp "
            + own
            + "/chr01.fa.pkx "
            + Shell.quoted(shards.resolve("shard-00000.pkx"))
            + " && rm -r "
            + own);
    table.row(
        "build " + Genomes.humanSize() + " in 24 shards",
        seconds[0],
        "two parikh build processes at a time",
        seconds[1],
        seconds[0] / seconds[1]);
  }

  private void query(Table table) throws IOException {
    Path file = Corpus.folder().resolve("batch.txt");
    try (ParikhIndex index = ParikhIndex.open(shards.resolve("shard-00000.pkx"))) {
      Requests.file(
          "batch.txt",
          new Random(1)
              .longs(0, index.record(0).length() - 500)
              .mapToObj(start -> index.extract(0, start, start + 100 + start % 5 * 100))
              .filter(pattern -> !pattern.matches("(?i).*N.*"))
              .limit(50));
    }
    Dataset<Row> hits =
        spark
            .read()
            .format("parikh")
            .option("queries", file.toString())
            .load(shards.toString())
            .drop("text");
    String find =
        "bin/parikh find --threads 2 " + Shell.quoted(shards) + " -f " + Shell.quoted(file);

    Turns.agree(
        hits.count(),
        Long.parseLong(Shell.run(find + " --count --no-header | awk '{n += $2} END {print n}'")));

    double[] seconds =
        Turns.seconds(
            3,
            () -> hits.write().format("noop").mode("overwrite").save(),
            () -> Shell.run(find + " >/dev/null"));
    table.row(
        "the rows of 50 queries of 100 to 500 bases",
        seconds[0],
        "parikh find --threads 2",
        seconds[1],
        seconds[0] / seconds[1]);
  }

  /** The executor shares this heap, so the growth is more than the driver's own. */
  private void scale() throws IOException {
    Table table =
        new Table(
            "One count over shards of nine million bases",
            "Shards",
            "s",
            "Heap in use after it, MB");
    Path source = Corpus.RANDOM_DNA.index();
    Files.createDirectory(shards);
    int linked = 0;
    for (int count : List.of(100, 1000)) {
      for (; linked < count; linked++) {
        Files.createLink(shards.resolve(linked + ".pkx"), source);
      }
      double seconds =
          Turns.warmSeconds(
              3,
              () ->
                  spark
                      .read()
                      .format("parikh")
                      .option("pattern", "GATTACA")
                      .load(shards.toString())
                      .count())[0];
      ManagementFactory.getMemoryMXBean().gc();
      table.row(
          count, seconds, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
    }
    Shell.run("rm -r " + Shell.quoted(shards));
  }
}
