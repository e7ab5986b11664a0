package io.parikh.spark.files;

import io.parikh.model.ProgressListener;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.network.util.JavaUtils;
import org.jspecify.annotations.Nullable;

/** Helps a Spark task to run the library: settings, a temporary folder, and stopping on a kill. */
public final class TaskMachine {
  private static @Nullable Path folder;

  private TaskMachine() {}

  /**
   * Keeps Chronicle, which maps the indexes, from loading a file {@code system.properties} in the
   * executor's working folder. Call it before the first index is opened or built.
   */
  public static void prepare() {
    System.getProperties().putIfAbsent("system.properties", "io/parikh/cli/chronicle.properties");
  }

  /**
   * Returns this process's temporary folder, on the local disk that the cluster manager gives to
   * Spark. It is made at the first call, and deleted when the process ends.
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
      Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtil.fullyDelete(made.toFile())));
      folder = made;
    }
    return folder;
  }

  /** Returns a listener that throws, and so stops the work, once Spark kills the current task. */
  public static ProgressListener untilKilled() {
    TaskContext task = TaskContext.get();
    return (stage, done, total) -> {
      if (task.isInterrupted()) {
        throw new TaskKilledException();
      }
    };
  }

  /**
   * Parses {@code text}, such as 4G or 500m, as a positive number of bytes in powers of 1,024. An
   * error names {@code option}.
   */
  public static long bytes(String option, String text) {
    try {
      long bytes = JavaUtils.byteStringAsBytes(text);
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
