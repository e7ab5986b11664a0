package io.parikh.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the suites that are named, or else all. bin/benchmark starts it. */
public final class Benchmarks {
  private interface Suite {
    void run() throws IOException;
  }

  private Benchmarks() {}

  public static void main(String[] args) throws IOException {

    Map<String, Suite> suites = new LinkedHashMap<>();
    suites.put("search", SearchSuites::search);
    suites.put("engines", SearchSuites::engines);
    suites.put("jumping", SearchSuites::jumping);
    suites.put("hostile", SearchSuites::hostile);
    suites.put("batch", SearchSuites::batch);
    suites.put("bandwidth", SearchSuites::bandwidth);
    suites.put("bounds", BoundsSuite::run);
    suites.put("processes", ProcessSuites::processes);
    suites.put("cold", ProcessSuites::cold);
    suites.put("tools", ProcessSuites::tools);
    suites.put("experiments", new Experiments()::run);
    List<String> wanted = args.length == 0 ? List.copyOf(suites.keySet()) : List.of(args);
    if (!suites.keySet().containsAll(wanted)) {
      System.err.println("the suites are " + String.join(", ", suites.keySet()));
      System.exit(2);
    }
    System.out.println(
        "\n## Java "
            + Runtime.version()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores");
    for (String name : wanted) {
      suites.get(name).run();
    }
  }
}
