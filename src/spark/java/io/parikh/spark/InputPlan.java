package io.parikh.spark;

import io.parikh.IndexBuilder;
import io.parikh.cli.options.BuildOptions;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.InvalidInputException;
import io.parikh.spark.files.ListedFile;
import io.parikh.spark.publish.ShardFolder;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Checks a job's inputs and options against its output folder, before any task starts. */
record InputPlan(Arguments args, ShardFolder folder, Terminal terminal) {
  /**
   * Returns the address and size of {@code input}, as the manifest of a folder of shards lists
   * them.
   */
  static Manifest.Input entryOf(ListedFile input) {
    return new Manifest.Input(input.uri().toASCIIString(), input.size());
  }

  /**
   * Returns those of the {@code listed} inputs that need new shards: all of them, or under {@code
   * --append} those that the output folder has not indexed yet.
   *
   * @throws IOException if the job may not write to the folder, or {@code --prefix-names} would
   *     give two inputs the same prefix
   */
  List<ListedFile> newInputs(List<ListedFile> listed) throws IOException {
    List<Manifest.Input> known =
        folder.base().shards().stream().flatMap(shard -> shard.inputs().stream()).toList();
    boolean append = args.has(SparkMain.APPEND);
    // A job that was cut short after it had committed these same inputs may be run again without
    // --force.
    boolean rerun =
        folder.wasUnfinished() && known.equals(listed.stream().map(InputPlan::entryOf).toList());
    if (!append && !args.has(BuildOptions.FORCE) && !rerun && !folder.wasVacant()) {
      throw new IOException(
          folder + ": already exists; --force replaces its shards, and --append adds to them");
    }
    List<ListedFile> inputs = append ? appended(listed, known) : listed;
    if (args.has(BuildOptions.PREFIX_NAMES)) {
      Stream<ListedFile> kept =
          append
              ? known.stream().map(input -> ListedFile.at(URI.create(input.address())))
              : Stream.empty();
      Map<String, ListedFile> owners = new HashMap<>();
      for (ListedFile input : Stream.concat(kept, inputs.stream()).toList()) {
        String prefix = IndexBuilder.prefixOf(input.name());
        ListedFile earlier = owners.put(prefix, input);
        if (earlier != null) {
          throw new InvalidInputException(
              earlier
                  + " and "
                  + input
                  + " would both get the prefix '"
                  + prefix
                  + "#'; rename one");
        }
      }
    }
    return inputs;
  }

  /**
   * Returns those of the {@code listed} inputs that are not among {@code known}, the inputs that
   * the output folder's manifest lists. Throws if a known input has changed its size, or the folder
   * was built with other options.
   */
  private List<ListedFile> appended(List<ListedFile> listed, List<Manifest.Input> known)
      throws IOException {
    // This throws if a shard that is to stay is missing.
    folder.baseFiles();
    List<String> options = folder.base().options();
    if (options != null && !options.equals(BuildOptions.shaping(args))) {
      throw new IOException(
          folder
              + ": was built with "
              + (options.isEmpty() ? "no options" : String.join(" ", options))
              + ", and --append needs the same");
    }
    if (folder.base().shards().stream().anyMatch(shard -> shard.inputs().isEmpty())) {
      terminal.warn(
          folder
              + ": some shards have no record of their inputs, so any that is given again is indexed twice");
    }
    Map<String, Long> sizes = new HashMap<>();
    known.forEach(input -> sizes.put(input.address(), input.size()));
    List<ListedFile> fresh = new ArrayList<>();
    List<String> old = new ArrayList<>();
    for (ListedFile input : listed) {
      Long size = sizes.get(entryOf(input).address());
      if (size == null) {
        fresh.add(input);
      } else if (size == input.size()) {
        old.add(input.name());
      } else {
        throw new InvalidInputException(
            input
                + ": has changed its size since "
                + folder
                + " took it; --force builds the folder anew");
      }
    }
    if (!old.isEmpty()) {
      terminal.note(
          "skipped "
              + BuildJob.counted(old.size(), "input")
              + " that the folder has ("
              + RegionOptions.firstFew(old, old.size())
              + ")");
    }
    return fresh;
  }
}
