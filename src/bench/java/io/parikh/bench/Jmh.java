package io.parikh.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs single cases under JMH, each in a JVM of its own, and remembers their times. */
final class Jmh {
  private final Map<String, Double> known = new HashMap<>();

  /** The milliseconds for one query of a workload. */
  double query(Workload workload, String method, String... jvmFlags) {
    // The slow engines take seconds for one operation, which is warm-up and average enough.
    int iterations = method.equals("AUTO") || method.equals(SearchBenchmark.TUNED) ? 3 : 1;
    return known.computeIfAbsent(
        workload + method + List.of(jvmFlags),
        key ->
            run(
                    SearchBenchmark.class,
                    Map.of("workload", workload.toString(), "method", method),
                    iterations,
                    jvmFlags)
                / workload.size());
  }

  /** The milliseconds for one operation: the median of the iterations. */
  static double run(
      Class<?> benchmark, Map<String, String> parameters, int iterations, String... jvmFlags) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark.getName())
            .forks(1)
            .jvmArgsAppend(jvmFlags)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .warmupIterations(iterations)
            .warmupTime(TimeValue.milliseconds(700))
            .measurementIterations(iterations)
            .measurementTime(TimeValue.milliseconds(400))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    try {
      return new Runner(options.build())
          .runSingle()
          .getPrimaryResult()
          .getStatistics()
          .getPercentile(50);
    } catch (RunnerException e) {
      throw new IllegalStateException(benchmark.getSimpleName() + " failed on " + parameters, e);
    }
  }
}
