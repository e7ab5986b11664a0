package io.parikh.spark;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.cli.options.BuildOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.syntax.Arguments;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Warnings;
import io.parikh.model.BuildListener;
import io.parikh.model.IndexInfo;
import io.parikh.model.InvalidInputException;
import io.parikh.model.ProgressListener;
import io.parikh.spark.files.ListedFile;
import io.parikh.spark.files.TaskMachine;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;

/**
 * The Spark task that builds one shard (index file) from some input files. Spark may run a task
 * several times. Each such attempt writes a file of its own, and the driver takes the file of the
 * attempt that Spark accepts, so attempts that overlap or die cannot harm each other.
 *
 * @param number the shard's place among those of the job, from 0
 * @param options the job's command-line options
 * @param attempts the job's staging folder, a hidden folder into which the attempts write
 */
record ShardTask(int number, List<ListedFile> inputs, Arguments options, URI attempts)
    implements Serializable {
  private static final int MOST_WARNINGS = 20;

  /** How many record names of each input the driver compares with those of other shards. */
  private static final int NAMES_OF_AN_INPUT = 50;

  /**
   * The result of one attempt to build a shard.
   *
   * @param file the name of the index file, within the hidden folder into which the job's tasks
   *     write
   * @param bytes the size of that file
   * @param names the first few record names of each input, each mapped to that input's path
   * @param refusals why inputs were refused; if there are any, the file must not be used
   */
  record Built(
      String file,
      String alphabet,
      long symbols,
      long bytes,
      Map<String, String> names,
      List<Message> warnings,
      List<Message> refusals)
      implements Serializable {}

  /** Collects the builder's warnings and record counts, and stops it if Spark kills the task. */
  private final class Notes implements BuildListener, Warnings {
    final List<Message> warnings = new ArrayList<>();

    /** For each input that has been read, the number of records up to its end. */
    final List<Long> ends = new ArrayList<>();

    private final ProgressListener untilKilled = TaskMachine.untilKilled();

    @Override
    public void warn(Message message) {
      if (warnings.size() <= MOST_WARNINGS) {
        warnings.add(
            warnings.size() < MOST_WARNINGS
                ? message
                : Message.of("shard " + number + " has more warnings"));
      }
    }

    @Override
    public void inputRead(String name, long records) {
      ends.add(records);
    }

    @Override
    public void progress(String stage, long done, long total) {
      untilKilled.progress(stage, done, total);
    }
  }

  /**
   * Builds the shard as a new file in the folder {@code attempts}. Errors about bad inputs are
   * returned in the result and not thrown, since Spark would retry the task in vain.
   */
  Built build(Configuration hadoop) throws IOException {
    TaskMachine.prepare();
    String name = number + "-" + UUID.randomUUID();
    Optional<Path> inPlace = ListedFile.at(attempts).local();
    Path file = (inPlace.isPresent() ? inPlace.get() : TaskMachine.folder()).resolve(name);
    Notes notes = new Notes();
    List<Message> refusals = new ArrayList<>();
    try {
      // After a bad input, build again from the next one, so that one run names all bad inputs.
      for (int first = 0; first < inputs.size(); first += notes.ends.size() + 1) {
        notes.ends.clear();
        Message refusal = write(inputs.subList(first, inputs.size()), file, notes, hadoop);
        if (refusal != null) {
          refusals.add(refusal);
        }
      }
      if (!refusals.isEmpty()) {
        return new Built(name, "", 0, 0, Map.of(), notes.warnings, refusals);
      }
      if (inPlace.isEmpty()) {
        try (OutputStream out = ListedFile.at(attempts).create(name, hadoop)) {
          Files.copy(file, out);
        }
      }
      return describe(file, name, notes);
    } finally {
      if (inPlace.isEmpty()) {
        Files.deleteIfExists(file);
      }
    }
  }

  /**
   * Builds an index of the input files {@code some} as {@code file}. Returns null if that succeeds,
   * and else the error about the first input that was refused.
   */
  private @Nullable Message write(
      List<ListedFile> some, Path file, Notes notes, Configuration hadoop) throws IOException {
    IndexBuilder builder = BuildOptions.builder(options).listener(notes);
    if (!options.has(SharedOptions.THREADS)) {
      builder.threads(Math.max(1, (int) SparkEnv.get().conf().getDouble("spark.task.cpus", 1)));
    }
    List<RemoteInput> streams = new ArrayList<>();
    try {
      for (ListedFile input : some) {
        input
            .local()
            .ifPresentOrElse(
                builder::add,
                () -> {
                  streams.add(new RemoteInput(input, hadoop));
                  builder.add(streams.get(streams.size() - 1), input.toString(), input.name());
                });
      }
      builder.writeTo(file);
      return null;
    } catch (InvalidInputException e) {
      if (streams.stream().anyMatch(stream -> stream.failed)) {
        throw e;
      }
      return Message.from(e);
    } finally {
      for (RemoteInput stream : streams) {
        stream.close();
      }
    }
  }

  private Built describe(Path file, String name, Notes notes) throws IOException {
    try (ParikhIndex index = ParikhIndex.open(file)) {
      Map<String, String> names = new LinkedHashMap<>();
      for (int input = 0;
          input < inputs.size() && !options.has(BuildOptions.PREFIX_NAMES);
          input++) {
        long first = input == 0 ? 0 : notes.ends.get(input - 1);
        for (long record = first;
            record < Math.min(first + NAMES_OF_AN_INPUT, notes.ends.get(input));
            record++) {
          names.put(index.record(record).name(), inputs.get(input).toString());
        }
      }
      IndexInfo info = index.info();
      return new Built(
          name,
          Arguments.nameOf(info.alphabet()),
          info.symbols(),
          info.fileSize(),
          names,
          notes.warnings,
          List.of());
    }
  }

  /**
   * A remote file that is opened at its first read and closed at its end, since a shard may have
   * thousands of inputs.
   */
  private static final class RemoteInput extends InputStream {
    private final ListedFile file;
    private final Configuration conf;
    private @Nullable InputStream stream;

    /**
     * Whether the last read threw. The fault then lies with the file system or the network and not
     * with the file's content, so a retry of the task may succeed.
     */
    boolean failed;

    RemoteInput(ListedFile file, Configuration conf) {
      this.file = file;
      this.conf = conf;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int from, int count) throws IOException {
      failed = true;
      stream = stream == null ? file.open(conf) : stream;
      int read = stream.read(target, from, count);
      failed = false;
      if (read < 0) {
        close();
        stream = InputStream.nullInputStream();
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      if (stream != null) {
        stream.close();
      }
    }
  }
}
