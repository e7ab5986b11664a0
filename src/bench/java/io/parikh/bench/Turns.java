package io.parikh.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Times long jobs side by side. They take turns, so that a machine whose speed drifts treats them
 * alike.
 */
public final class Turns {
  /** Something to time. */
  public interface Job {
    void run() throws IOException;
  }

  private Turns() {}

  /** The median seconds of each job. */
  public static double[] seconds(int rounds, Job... jobs) throws IOException {
    double[][] seconds = new double[jobs.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int job = 0; job < jobs.length; job++) {
        long start = System.nanoTime();
        jobs[job].run();
        seconds[job][round] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Stream.of(seconds).mapToDouble(times -> Timings.median(Arrays.stream(times))).toArray();
  }

  /** The same after as many rounds again, in which the JIT compiles them. */
  public static double[] warmSeconds(int rounds, Job... jobs) throws IOException {
    seconds(rounds, jobs);
    return seconds(rounds, jobs);
  }

  /** The median seconds of each command, whose output is thrown away. */
  public static double[] ofCommands(int rounds, String... commands) throws IOException {
    return seconds(
        rounds,
        Stream.of(commands)
            .<Job>map(command -> () -> Shell.run("{ " + command + "; } >/dev/null"))
            .toArray(Job[]::new));
  }

  /** Stops the benchmark if two ways to an answer disagree. */
  public static void agree(Object expected, Object actual) {
    if (!Objects.deepEquals(expected, actual)) {
      throw new IllegalStateException("the answers differ: " + expected + " and " + actual);
    }
  }
}
