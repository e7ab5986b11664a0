package io.parikh.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.parikh.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RobustnessIT extends ProcessFixture {
  private Process startBuild(String input) throws Exception {
    List<String> before = Scratch.names(folder);
    Process build = shell("exec parikh build " + input + " -o g.pkx --force --quiet").start();
    while (build.isAlive() && before.containsAll(Scratch.names(folder))) {
      Thread.sleep(2);
    }
    return build;
  }

  @Test
  void aKilledBuildLeavesAWholeIndexAndItsLeftoversDoNotPileUp() throws Exception {
    writeGenome("old.fa", 1000, 1);
    writeGenome("new.fa", 4_000_000, 2);
    output("parikh build old.fa -o old.pkx --quiet");
    Process timed = startBuild("new.fa");
    long start = System.nanoTime();
    assertEquals(0, timed.waitFor());
    long duration = System.nanoTime() - start;
    output("mv g.pkx new.pkx");
    Random random = new Random(1);
    int survivals = 0;
    for (int round = 0; round < 10; round++) {
      output("cp old.pkx g.pkx");
      Process build = startBuild("new.fa");
      TimeUnit.NANOSECONDS.sleep(round == 0 ? 0 : random.nextLong(duration));
      build.destroyForcibly().waitFor();
      survivals +=
          output("if cmp -s g.pkx old.pkx; then echo old; else cmp g.pkx new.pkx; fi").isEmpty()
              ? 0
              : 1;
      assertTrue(
          Scratch.names(folder).stream().filter(name -> name.endsWith(".lock")).count() <= 1);
    }
    assertTrue(survivals > 0);
    Process terminated = startBuild("new.fa");
    TimeUnit.NANOSECONDS.sleep(duration / 2);
    terminated.destroy();
    terminated.waitFor();
    assertEquals(List.of("g.pkx", "new.fa", "new.pkx", "old.fa", "old.pkx"), Scratch.names(folder));
  }

  @Test
  void fourProcessesAgreeAndShareOneCopy() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/smaps")));
    writeGenome("g.fa", 8_000_000, 3);
    output("parikh build g.fa -o g.pkx --quiet");
    List<Process> readers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      readers.add(shell("exec parikh find g.pkx --verify -p GATTACA").start());
    }
    // Each has read the whole file before its first byte of output, and then waits on its pipe.
    for (Process reader : readers) {
      assertEquals('q', reader.getInputStream().read());
    }
    long shared = 0;
    for (Process reader : readers) {
      shared +=
          Pattern.compile("(?s)g\\.pkx\n.*?\nPss: +(\\d+) kB")
              .matcher(Files.readString(Path.of("/proc/" + reader.pid() + "/smaps")))
              .results()
              .mapToLong(found -> 1024 * Long.parseLong(found.group(1)))
              .sum();
    }
    Set<String> outputs = new HashSet<>();
    for (Process reader : readers) {
      outputs.add(new String(reader.getInputStream().readAllBytes(), UTF_8));
      assertEquals(0, reader.waitFor());
    }
    assertEquals(1, outputs.size());
    assertEquals(1, shared / (double) Files.size(folder.resolve("g.pkx")), 0.1);
  }

  @Test
  void pipesAndFullDisks() throws IOException {
    writeGenome("g.fa", 300_000, 4);
    output("mkfifo pipe; gzip < g.fa > pipe & parikh build pipe -o g.pkx --quiet");
    assertEquals("query\trecord\tstart\tend\tstrand", output("parikh find g.pkx -p A | head -n 1"));
    assertEquals(
        "2:A=0..\t299999", output("parikh find g.pkx -f <(echo '2:A=0..') --count --no-header"));
    assertEquals(
        new Result(1, "", "parikh: big.pkx: cannot be written: File too large\n"),
        run("ulimit -f 500; parikh build g.fa -o big.pkx"));
    assertEquals(List.of("g.fa", "g.pkx", "pipe"), Scratch.names(folder));
    assumeTrue(Files.exists(Path.of("/dev/full")));
    assertEquals(
        new Result(1, "", "parikh: standard output: cannot be written: No space left on device\n"),
        run("parikh find g.pkx -p A > /dev/full"));
  }

  @Test
  void endlessInputIsRefusedAtItsLimitInASmallHeap() throws IOException {
    output("echo ACGT | parikh build - -o g.pkx --quiet");
    for (String command : List.of("build - -o h.pkx", "find g.pkx -f -", "sample g.pkx --like -")) {
      Result result =
          run(
              "set +o pipefail; (printf '>'; yes | tr -d '\\n') 2>/dev/null | JAVA_OPTS=-Xmx64m parikh "
                  + command);
      assertTrue(
          result.status() == 1
              && result.err().matches("parikh: stdin: line 1: .* longer than the limit .*\n"),
          result.toString());
    }
  }

  @Test
  void aSequenceFileLeavesNothingBehindEvenWhenKilled() throws Exception {
    writeGenome("g.fa", 3_000_000, 5);
    output("mkdir tmp; parikh --version");
    Process run = shell("TMPDIR=tmp exec parikh profile -").start();
    // The pipe takes this much only once the build has begun.
    Files.copy(folder.resolve("g.fa"), run.getOutputStream());
    run.destroyForcibly().waitFor();
    assertEquals("", output("ls -A tmp"));
    assertEquals(
        new Result(
            1,
            "",
            "parikh: the temporary folder tmp (TMPDIR chooses another): cannot be written: File too large\n"),
        run("ulimit -f 500; TMPDIR=tmp parikh profile g.fa"));
    assertEquals(
        "parikh: an index would save the time of reading the sequences: parikh build 'a b.fa' -o index.pkx\n",
        run("mkfifo 'a b.fa'; { sleep 2.2; cat g.fa; } >'a b.fa' & parikh profile 'a b.fa'").err());
  }

  @Test
  void millionsOfMatchesStreamFromTheLookupTablesInASmallHeap() throws IOException {
    output(
        "{ echo '>p'; head -c 5000000 /dev/zero | tr '\\0' Q; echo ACDEFGHIKLMNP; } | parikh build - -o q.pkx --lengths 10 --quiet");
    assertEquals(
        "4999991", output("JAVA_OPTS=-Xmx64m parikh find q.pkx -p QQQQQQQQQQ --no-header | wc -l"));
  }
}
