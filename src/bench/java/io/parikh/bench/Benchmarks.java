package io.parikh.bench;

import io.parikh.bench.jobs.CliffSuite;
import io.parikh.bench.jobs.FirstCallSuite;
import io.parikh.bench.jobs.LargeSuite;
import io.parikh.bench.jobs.ManyFilesSuite;
import io.parikh.bench.jobs.PeerSuites;
import io.parikh.bench.jobs.ProcessSuites;
import io.parikh.bench.jobs.RegionSuite;
import io.parikh.bench.jobs.ReleaseSuite;
import io.parikh.bench.jobs.SampleSuite;
import io.parikh.bench.jobs.ShardSuite;
import io.parikh.bench.jobs.SpectrumSuite;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the suites that are named, or else all. bin/benchmark starts it. */
public final class Benchmarks {

  private Benchmarks() {}

  public static void main(String[] args) throws IOException {

    Map<String, Turns.Job> suites = new LinkedHashMap<>();
    suites.put("search", SearchSuites::search);
    suites.put("plain", SearchSuites::plain);
    suites.put("engines", SearchSuites::engines);
    suites.put("jumping", SearchSuites::jumping);
    suites.put("hostile", SearchSuites::hostile);
    suites.put("lookup", new LookupSuite()::queries);
    suites.put("lookup-hostile", new LookupSuite()::hostile);
    suites.put("lookup-processes", new LookupSuite()::processes);
    suites.put("nearest", NearestSuite::run);
    suites.put("batch", SearchSuites::batch);
    suites.put("bandwidth", SearchSuites::bandwidth);
    suites.put("costs", () -> new CostSuite().run());
    suites.put("peaks", FirstCallSuite::regions);
    suites.put("whole", FirstCallSuite::whole);
    suites.put("runtime", FirstCallSuite::runtime);
    suites.put("first", PeerSuites::first);
    suites.put("words", PeerSuites::words);
    suites.put("files", ManyFilesSuite::run);
    suites.put("cliffs", CliffSuite::run);
    suites.put("shards", ShardSuite::run);
    suites.put("regions", RegionSuite::run);
    suites.put("spectrum", SpectrumSuite::run);
    suites.put("sample", SampleSuite::run);
    suites.put("release", ReleaseSuite::run);
    suites.put("large", LargeSuite::run);
    suites.put("bounds", BoundsSuite::run);
    suites.put("chance", ChanceSuite::run);
    suites.put("processes", ProcessSuites::processes);
    suites.put("cold", ProcessSuites::cold);
    suites.put("tools", ProcessSuites::tools);
    suites.put("experiments", new Experiments()::run);
    List<String> wanted = args.length == 0 ? List.copyOf(suites.keySet()) : List.of(args);
    if (!suites.keySet().containsAll(wanted)) {
      System.err.println("the suites are " + String.join(", ", suites.keySet()) + " and spark");
      System.exit(2);
    }

    for (String name : wanted) {
      suites.get(name).run();
    }
  }
}
