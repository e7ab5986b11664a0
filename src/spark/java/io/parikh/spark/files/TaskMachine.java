package io.parikh.spark.files;

import io.parikh.model.ProgressListener;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/** What a task needs of the machine that it runs on. */
public final class TaskMachine {
  private static @Nullable Path folder;

  private TaskMachine() {}

  /** Chronicle would otherwise load a file of this name from the executor's working folder. */
  public static void prepare() {
    System.getProperties().putIfAbsent("system.properties", "io/parikh/cli/chronicle.properties");
  }

  /**
   * A folder of this process on the disk that the cluster gives it. It goes when the process ends.
   */
  public static synchronized Path folder() throws IOException {
    if (folder == null) {
      String given =
          Stream.of("LOCAL_DIRS", "SPARK_EXECUTOR_DIRS", "SPARK_LOCAL_DIRS")
              .map(System::getenv)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseGet(
                  () ->
                      SparkEnv.get()
                          .conf()
                          .get("spark.local.dir", System.getProperty("java.io.tmpdir")));
      Path made =
          Files.createTempDirectory(
              Files.createDirectories(Path.of(given.split("[," + File.pathSeparator + "]", -1)[0])),
              "parikh-");
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(() -> org.apache.hadoop.fs.FileUtil.fullyDelete(made.toFile())));
      folder = made;
    }
    return folder;
  }

  /** Stops the work that it listens to once Spark kills the current task. */
  public static ProgressListener untilKilled() {
    TaskContext task = TaskContext.get();
    return (stage, done, total) -> {
      if (task.isInterrupted()) {
        throw new TaskKilledException();
      }
    };
  }

  /** Reads a number of bytes, such as 4G or 500m, in powers of 1,024. */
  public static long bytes(String option, String text) {
    try {
      long bytes = org.apache.spark.network.util.JavaUtils.byteStringAsBytes(text);
      if (bytes > 0) {
        return bytes;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      // Refused below.
    }
    throw new IllegalArgumentException(
        option + " is '" + text + "', expected a size such as 4G or 500M");
  }
}
