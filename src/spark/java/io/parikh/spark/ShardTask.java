package io.parikh.spark;

import io.parikh.IndexBuilder;
import io.parikh.cli.options.BuildOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.syntax.Arguments;
import io.parikh.model.Alphabet;
import io.parikh.model.BuildListener;
import io.parikh.model.IndexInfo;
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
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkEnv;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Builds one shard. Every attempt writes a file of its own, and the driver takes that of the one
 * that Spark accepts, so attempts that overlap or die cannot harm each other.
 *
 * @param attempts the folder for those files
 */
record ShardTask(
    int number,
    List<ListedFile> inputs,
    Arguments options,
    URI attempts,
    Broadcast<SerializableConfiguration> conf)
    implements Serializable {
  private static final int MOST_WARNINGS = 20;

  /** Takes the name of the attempt's file. */
  record Built(String file, Alphabet alphabet, long symbols, long bytes, List<String> warnings)
      implements Serializable {}

  Built build() throws IOException {
    TaskMachine.prepare();
    Configuration hadoop = conf.value().value();
    List<String> warnings = new ArrayList<>();
    ProgressListener untilKilled = TaskMachine.untilKilled();
    IndexBuilder builder =
        BuildOptions.builder(options)
            .listener(
                new BuildListener() {
                  @Override
                  public void warning(String message) {
                    if (warnings.size() <= MOST_WARNINGS) {
                      warnings.add(
                          warnings.size() < MOST_WARNINGS
                              ? message
                              : "shard " + number + " has more warnings");
                    }
                  }

                  @Override
                  public void progress(String stage, long done, long total) {
                    untilKilled.progress(stage, done, total);
                  }
                });
    if (!options.has(SharedOptions.THREADS)) {
      builder.threads(Math.max(1, SparkEnv.get().conf().getInt("spark.task.cpus", 1)));
    }
    String name = number + "-" + UUID.randomUUID();
    Optional<Path> inPlace = new ListedFile(attempts, 0, 0).local();
    Path file = (inPlace.isPresent() ? inPlace.get() : TaskMachine.folder()).resolve(name);
    List<RemoteInput> streams = new ArrayList<>();
    try {
      for (ListedFile input : inputs) {
        input
            .local()
            .ifPresentOrElse(
                builder::add,
                () -> {
                  streams.add(new RemoteInput(input, hadoop));
                  builder.add(streams.get(streams.size() - 1), input.toString(), input.name());
                });
      }
      IndexInfo info = builder.writeTo(file).index();
      if (inPlace.isEmpty()) {
        upload(
            file,
            new org.apache.hadoop.fs.Path(new org.apache.hadoop.fs.Path(attempts), name),
            hadoop);
      }
      return new Built(name, info.alphabet(), info.symbols(), info.fileSize(), warnings);
    } finally {
      for (RemoteInput stream : streams) {
        stream.close();
      }
      if (inPlace.isEmpty()) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static void upload(Path file, org.apache.hadoop.fs.Path target, Configuration hadoop)
      throws IOException {
    try (OutputStream out = ListedFile.systemOf(target, hadoop).create(target, false)) {
      Files.copy(file, out);
    }
  }

  /** Open only while it is read, as a shard may have thousands of inputs. */
  private static final class RemoteInput extends InputStream {
    private final ListedFile file;
    private final Configuration conf;
    private @Nullable InputStream stream;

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
      stream = stream == null ? file.open(conf) : stream;
      int read = stream.read(target, from, count);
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
