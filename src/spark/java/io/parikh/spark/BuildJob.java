package io.parikh.spark;

import io.parikh.IndexAlphabet;
import io.parikh.cli.options.BuildOptions;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.internal.message.Message;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.InvalidInputException;
import io.parikh.spark.files.HadoopFolder;
import io.parikh.spark.files.ListedFile;
import io.parikh.spark.files.Listing;
import io.parikh.spark.files.Parcels;
import io.parikh.spark.files.TaskMachine;
import io.parikh.spark.publish.ShardFolder;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Builds a folder of shards (index files that are read as one text). It groups the input files, has
 * one Spark task build a shard from each group, and then commits the shards to the folder.
 */
final class BuildJob {
  /**
   * Says that the build refused some input files. Each of {@code causes} names one file, and the
   * reason.
   */
  static final class BadInputs extends IOException {
    private static final long serialVersionUID = 1;

    final Message[] causes;

    BadInputs(List<Message> causes) {
      super(causes.size() + " inputs are refused, so nothing is published");
      this.causes = causes.toArray(Message[]::new);
    }
  }

  private final Arguments args;
  private final Terminal terminal;
  private final long shardSize;
  private final boolean append;

  BuildJob(Arguments args, Terminal terminal) {
    this.args = args;
    this.terminal = terminal;
    BuildOptions.builder(args);
    append = args.has(SparkMain.APPEND);
    Misuse.unless(!args.operands().contains("-"), "standard input cannot be shared among tasks");
    Misuse.ifCombined(args, SparkMain.APPEND, BuildOptions.FORCE);
    try {
      shardSize = TaskMachine.bytes("--shard-size", args.text(SparkMain.SHARD_SIZE, "4G"));
    } catch (IllegalArgumentException e) {
      throw new Misuse(String.valueOf(e.getMessage()));
    }
  }

  /** Runs the job on the Spark that {@code context} gives, and prints its summary. */
  void run(Supplier<JavaSparkContext> context) throws IOException {
    JavaSparkContext spark = context.get();
    Configuration conf = spark.hadoopConfiguration();
    Path given = new Path(args.text(SparkMain.FOLDER, ""));
    FileSystem system = ListedFile.systemOf(given, conf);
    Path target = system.makeQualified(given);
    Listing listing = new Listing(conf);
    List<ListedFile> listed = listing.inputs(args.operands(), target);
    try (ShardFolder folder = new ShardFolder(new HadoopFolder(system, target))) {
      List<ListedFile> inputs = new InputPlan(args, folder, terminal).newInputs(listed);
      List<List<ListedFile>> groups = group(inputs);
      List<ShardTask.Built> shards = groups.isEmpty() ? List.of() : build(spark, folder, groups);
      if (!shards.isEmpty()) {
        checkAlphabets(folder, groups, shards, conf);
        Map<String, List<Manifest.Input>> attempts = new LinkedHashMap<>();
        for (int number = 0; number < shards.size(); number++) {
          attempts.put(
              shards.get(number).file(),
              groups.get(number).stream().map(InputPlan::entryOf).toList());
        }
        folder.publish(attempts, BuildOptions.shaping(args), append, terminal::warn);
      } else if (folder.wasUnfinished()) {
        // The job that was cut short had committed these inputs, so only its last steps remain.
        folder.begin();
        folder.publish(Map.of(), BuildOptions.shaping(args), append, terminal::warn);
      }
      report(folder, shards, inputs.size(), listing.skipped());
    }
  }

  /**
   * Runs one Spark task for each of {@code groups}, the input files of one shard, and returns what
   * the tasks built, in the same order.
   *
   * @throws BadInputs if any input is refused
   */
  private List<ShardTask.Built> build(
      JavaSparkContext spark, ShardFolder folder, List<List<ListedFile>> groups)
      throws IOException {
    URI attempts = folder.begin();
    Parcels.Shared<SerializableConfiguration> conf =
        Parcels.share(
            spark,
            new SerializableConfiguration(spark.hadoopConfiguration()),
            SerializableConfiguration.class);
    Arguments options = new Arguments(List.of(), args.given());
    List<byte[]> tasks =
        IntStream.range(0, groups.size())
            .mapToObj(
                number ->
                    Parcels.pack(new ShardTask(number, groups.get(number), options, attempts)))
            .toList();
    List<ShardTask.Built> shards;
    try {
      shards =
          spark
              .parallelize(tasks, tasks.size())
              .map(
                  task ->
                      Parcels.pack(
                          Parcels.unpack(task, ShardTask.class).build(conf.value().value())))
              .collect()
              .stream()
              .map(built -> Parcels.unpack(built, ShardTask.Built.class))
              .toList();
    } finally {
      conf.bytes().unpersist();
      // Another job may have stopped this one by deleting the folder that the tasks write to. If
      // so, report that, and not how the tasks failed.
      folder.checkNotStopped();
    }
    shards.forEach(shard -> shard.warnings().forEach(terminal::warn));
    List<Message> refusals = shards.stream().flatMap(shard -> shard.refusals().stream()).toList();
    if (!refusals.isEmpty()) {
      throw new BadInputs(refusals);
    }
    warnOfEqualNames(shards);
    return shards;
  }

  /**
   * Warns of the first record name that two of {@code shards} share. Only the first few record
   * names of each input file are compared. Each task has already checked within its own shard.
   */
  private void warnOfEqualNames(List<ShardTask.Built> shards) {
    Map<String, String> inputOf = new HashMap<>();
    for (ShardTask.Built shard : shards) {
      for (Map.Entry<String, String> name : shard.names().entrySet()) {
        String earlier = inputOf.put(name.getKey(), name.getValue());
        if (earlier != null) {
          terminal.warn(
              "the record name '"
                  + name.getKey()
                  + "' is in "
                  + earlier
                  + " and in "
                  + name.getValue()
                  + "; --prefix-names tells the files' records apart");
          return;
        }
      }
    }
  }

  /**
   * Throws unless the new {@code shards} have the same alphabet as each other and, under {@code
   * --append}, as the shards already in {@code folder}.
   *
   * @param groups the input files of each of {@code shards}, which the error names
   */
  private void checkAlphabets(
      ShardFolder folder,
      List<List<ListedFile>> groups,
      List<ShardTask.Built> shards,
      Configuration conf)
      throws IOException {
    boolean extending = append && !folder.base().shards().isEmpty();
    ListedFile first = extending ? folder.baseFiles().get(0) : folder.attempt(shards.get(0).file());
    String firstName = extending ? folder.toString() : groups.get(0).get(0).toString();
    IndexAlphabet common = first.alphabet(firstName, conf);
    for (int number = 0; number < shards.size(); number++) {
      IndexAlphabet own =
          folder
              .attempt(shards.get(number).file())
              .alphabet(groups.get(number).get(0).toString(), conf);
      if (own.alphabet() != common.alphabet()) {
        throw new InvalidInputException(
            groups.get(number).get(0)
                + " needs the "
                + Arguments.nameOf(own.alphabet())
                + " alphabet, but "
                + firstName
                + " needs "
                + Arguments.nameOf(common.alphabet())
                + "; build them apart, or choose one with --alphabet");
      }
      common = common.with(own);
    }
  }

  private void report(
      ShardFolder folder, List<ShardTask.Built> shards, int files, List<String> skipped) {
    if (args.has(BuildOptions.QUIET)) {
      return;
    }
    List<String> removed = folder.base().shards().stream().map(Manifest.Shard::name).toList();
    if (!append && !removed.isEmpty()) {
      terminal.note(
          "removed "
              + counted(removed.size(), "old shard")
              + " ("
              + RegionOptions.firstFew(removed, removed.size())
              + ")");
    }
    terminal.note(
        (append ? "added to " : "built ")
            + args.text(SparkMain.FOLDER)
            + ": "
            + counted(shards.size(), "shard")
            + (shards.isEmpty() ? "" : " of " + shards.get(0).alphabet())
            + " from "
            + counted(files, "file")
            + ", with "
            + counted(shards.stream().mapToLong(ShardTask.Built::symbols).sum(), "symbol")
            + " in "
            + counted(shards.stream().mapToLong(ShardTask.Built::bytes).sum(), "byte")
            + (skipped.isEmpty()
                ? ""
                : "; skipped "
                    + counted(skipped.size(), "name")
                    + " ("
                    + RegionOptions.firstFew(skipped.stream().sorted().toList(), skipped.size())
                    + ")"));
  }

  /** Returns {@code count} and {@code noun}, as in "1 shard" or "1,200 shards". */
  static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /**
   * Cuts {@code inputs}, in order, into one group for each shard. A file joins the current group if
   * that brings the group's bytes nearer to {@code --shard-size}.
   */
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
