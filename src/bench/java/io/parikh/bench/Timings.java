package io.parikh.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The result of one JMH run, in a JVM of its own, in which some methods took turns.
 *
 * @param milliseconds the time of each method in each round
 */
record Timings(double[][] milliseconds) {
  /** Times one query of a workload. */
  static Timings of(Workload workload, int rounds, List<String> methods, String... jvmFlags) {
    Timings timings =
        of(
            SearchBenchmark.class,
            Map.of("workload", workload.toString(), "methods", String.join(",", methods)),
            methods.size(),
            rounds,
            jvmFlags);
    for (int method = 0; method < methods.size(); method++) {
      int queries = SearchBenchmark.share(methods.get(method), workload);
      timings.milliseconds[method] =
          Arrays.stream(timings.milliseconds[method]).map(time -> time / queries).toArray();
    }
    return timings;
  }

  /**
   * Times one operation in each turn. A case of few rounds is a slow one, which one round warms up.
   */
  static Timings of(
      Class<?> benchmark,
      Map<String, String> parameters,
      int methods,
      int rounds,
      String... jvmFlags) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark.getName())
            .forks(1)
            .jvmArgsAppend(jvmFlags)
            .mode(Mode.SingleShotTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .warmupIterations(methods * (rounds > 3 ? 3 : 1))
            .measurementIterations(methods * rounds)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    try {
      double[][] milliseconds = new double[methods][rounds];
      int i = 0;
      for (IterationResult iteration :
          new Runner(options.build()).runSingle().getAggregatedResult().getIterationResults()) {
        milliseconds[i % methods][i / methods] = iteration.getPrimaryResult().getScore();
        i++;
      }
      return new Timings(milliseconds);
    } catch (RunnerException e) {
      throw new IllegalStateException(benchmark.getSimpleName() + " failed on " + parameters, e);
    }
  }

  double median(int method) {
    return median(Arrays.stream(milliseconds[method]));
  }

  /** Of the first few methods, the one whose median is least. */
  int fastest(int methods) {
    return IntStream.range(0, methods)
        .boxed()
        .min(Comparator.comparingDouble(method -> median(method.intValue())))
        .orElseThrow();
  }

  /** The median, over the rounds, of one method's time divided by another's. */
  double ratio(int dividend, int divisor) {
    return median(
        IntStream.range(0, milliseconds[0].length)
            .mapToDouble(round -> milliseconds[dividend][round] / milliseconds[divisor][round]));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
