package io.parikh.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.cli.options.BuildOptions;
import io.parikh.cli.output.Failures;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.FullArguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.internal.message.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The program that spark-submit starts. */
public final class SparkMain {
  static final Option FOLDER =
      Option.of(
          "-o --output", Option.Kind.REQUIRED_TEXT, "FOLDER", "The folder of shards to write.");
  static final Option SHARD_SIZE =
      Option.text("--shard-size", "SIZE", "The input bytes for one shard; 4G by default.");

  static final Option APPEND =
      Option.flag("--append", "Add shards for the inputs that the folder lacks.");

  private static final Syntax BUILD =
      new Syntax(
          "Build a folder of shards from files on any file system that Hadoop reads.",
          List.of("spark-submit parikh-spark.jar build 'hdfs:///fasta/*.fa.gz' -o hdfs:///genomes"),
          List.of(new Syntax.Operand("INPUT", true, "A file, a folder or a glob.")),
          BuildOptions.after(FOLDER, SHARD_SIZE, APPEND).stream()
              .map(SparkMain::forTheJob)
              .toList());

  /**
   * Returns {@code option} of {@code parikh build}, with its help reworded if it differs on Spark.
   */
  private static Option forTheJob(Option option) {
    return switch (option.name()) {
      case "--force" -> option.describedAs("Replace the folder's shards. Its other files stay.");
      case "--threads" ->
          option.describedAs("The threads of each task; spark.task.cpus by default.");
      case "--quiet" -> option.describedAs("Show no summary.");
      default -> option;
    };
  }

  private SparkMain() {}

  /**
   * Runs the command line {@code args}. On success it returns without {@code System.exit}, which a
   * cluster manager would take for a failure.
   */
  public static void main(String[] args) {
    List<JavaSparkContext> started = new ArrayList<>();
    // The job's own messages wait until Spark has stopped, so that they are the last lines.
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status;
    try {
      status =
          run(
              () -> {
                started.add(
                    new JavaSparkContext(
                        new SparkConf().setIfMissing("spark.app.name", "parikh build")));
                return started.get(0);
              },
              new Terminal(System.in, System.out, new PrintStream(messages, true, UTF_8), false),
              args);
    } finally {
      started.forEach(spark -> spark.setLogLevel("WARN"));
      started.forEach(JavaSparkContext::close);
      System.err.writeBytes(messages.toByteArray());
      System.err.flush();
    }
    if (status != 0) {
      System.exit(status);
    }
  }

  /**
   * Runs the command line {@code args} and returns its exit status. It calls {@code spark} only
   * once the arguments have been checked, so a usage error does not start Spark.
   */
  public static int run(Supplier<JavaSparkContext> spark, Terminal terminal, String... args) {
    try {
      Arguments arguments =
          FullArguments.read(
              "spark-submit parikh-spark.jar",
              new Syntax(
                  "Builds a folder of Parikh index shards on Spark.",
                  List.of(),
                  List.of(),
                  List.of()),
              "build",
              BUILD,
              terminal::advise,
              args);
      if (arguments != null) {
        terminal.running(BUILD);
        terminal.trace(arguments.has(Option.DEBUG));
        new BuildJob(arguments, terminal).run(spark);
      }
      return 0;
    } catch (Misuse e) {
      terminal.error(Message.from(e));
      terminal.note("Try 'spark-submit parikh-spark.jar build --help'.");
      return 2;
    } catch (BuildJob.BadInputs e) {
      Stream.of(e.causes).forEach(terminal::error);
      return 1;
    } catch (Exception e) {
      // Spark's own exceptions are checked, though its methods do not declare them.
      terminal.error(describe(e), e);
      return 1;
    }
  }

  /**
   * Returns the message to print for {@code failure}. Spark wraps the exception that failed a task,
   * so this prefers the first cause that is an I/O error or an illegal argument.
   */
  private static Message describe(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException || cause instanceof IllegalArgumentException) {
        return Failures.describe(cause);
      }
    }
    return Message.of(
        String.valueOf(failure.getMessage()).lines().findFirst().orElse(failure.toString()));
  }
}
