package io.parikh.spark;

import io.parikh.cli.options.BuildOptions;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.model.InvalidInputException;
import io.parikh.spark.files.ListedFile;
import io.parikh.spark.files.TaskMachine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Groups the inputs into shards, has one task build each, and publishes the folder. */
final class BuildJob {
  private final Arguments args;
  private final Terminal terminal;
  private final long shardSize;

  BuildJob(Arguments args, Terminal terminal) {
    this.args = args;
    this.terminal = terminal;
    BuildOptions.builder(args);
    Misuse.unless(!args.operands().contains("-"), "standard input cannot be shared among tasks");
    try {
      shardSize = TaskMachine.bytes("--shard-size", args.text(SparkMain.SHARD_SIZE, "4G"));
    } catch (IllegalArgumentException e) {
      throw new Misuse(String.valueOf(e.getMessage()));
    }
  }

  /** The indexes that samtools and bgzip leave beside a genome are no input. */
  private static boolean isInput(String name) {
    return ListedFile.isVisible(name) && !name.endsWith(".fai") && !name.endsWith(".gzi");
  }

  void run(Supplier<JavaSparkContext> context) throws IOException {
    JavaSparkContext spark = context.get();
    Configuration conf = spark.hadoopConfiguration();
    List<ListedFile> inputs = ListedFile.list(args.operands(), conf, BuildJob::isInput, true);
    List<List<ListedFile>> groups = group(inputs);
    Broadcast<SerializableConfiguration> shared =
        spark.broadcast(new SerializableConfiguration(conf));
    try (Staging staging =
        new Staging(args.text(SparkMain.FOLDER, ""), args.has(BuildOptions.FORCE), inputs, conf)) {
      Arguments options = new Arguments(List.of(), args.given());
      List<ShardTask> tasks =
          IntStream.range(0, groups.size())
              .mapToObj(
                  number ->
                      new ShardTask(
                          number, groups.get(number), options, staging.attempts(), shared))
              .toList();
      List<ShardTask.Built> shards =
          spark.parallelize(tasks, tasks.size()).map(ShardTask::build).collect();
      shards.forEach(shard -> shard.warnings().forEach(terminal::warn));
      for (int number = 1; number < shards.size(); number++) {
        if (shards.get(number).alphabet() != shards.get(0).alphabet()) {
          throw new InvalidInputException(
              groups.get(number).get(0)
                  + " needs the "
                  + Arguments.nameOf(shards.get(number).alphabet())
                  + " alphabet, but "
                  + inputs.get(0)
                  + " needs "
                  + Arguments.nameOf(shards.get(0).alphabet())
                  + "; build them apart, or choose one with --alphabet");
        }
      }
      staging.publish(shards.stream().map(ShardTask.Built::file).toList());
      if (!args.has(BuildOptions.QUIET)) {
        terminal.note(
            String.format(
                Locale.ROOT,
                "built %s: %,d shards of %s from %,d files, with %,d symbols in %,d bytes",
                args.text(SparkMain.FOLDER),
                shards.size(),
                Arguments.nameOf(shards.get(0).alphabet()),
                inputs.size(),
                shards.stream().mapToLong(ShardTask.Built::symbols).sum(),
                shards.stream().mapToLong(ShardTask.Built::bytes).sum()));
      }
    } finally {
      shared.unpersist();
    }
  }

  /** Takes the files in order. One joins a shard if that brings the shard nearer to the size. */
  private List<List<ListedFile>> group(List<ListedFile> inputs) {
    List<List<ListedFile>> groups = new ArrayList<>();
    long filled = 0;
    for (ListedFile input : inputs) {
      if (groups.isEmpty() || filled + input.size() / 2 >= shardSize) {
        groups.add(new ArrayList<>());
        filled = 0;
      }
      groups.get(groups.size() - 1).add(input);
      filled += input.size();
    }
    return groups;
  }
}
