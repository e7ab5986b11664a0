package io.parikh.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.bench.Shell;
import io.parikh.testing.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a standalone master with two executor processes, one of which is killed. */
@Tag("slow")
class ClusterIT {
  private static final String QUERY = "40:GC=78%..";

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  /** A Spark home with the jars of the class path that are Spark's own. */
  private void install() throws IOException {
    Path jars = Files.createDirectories(folder.resolve("spark/jars"));
    Files.createFile(folder.resolve("spark/RELEASE"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.endsWith(".jar")
          && !entry.matches(
              ".*(parikh-|openhft|fastcsv|picocli|slf4j-nop|junit|jqwik|sux4j|htsjdk).*")) {
        Files.createSymbolicLink(
            jars.resolve(
                Path.of(entry).getParent().getParent().getParent().getFileName()
                    + "-"
                    + Path.of(entry).getFileName()),
            Path.of(entry));
      }
    }
  }

  private Process start(String log, String... command) throws IOException {
    List<String> line =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-Xmx700m",
                "-cp",
                folder + "/spark/jars/*",
                "-Dspark.master.rest.enabled=false"));
    line.addAll(List.of(org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptionArray()));
    line.addAll(List.of(command));
    ProcessBuilder builder =
        new ProcessBuilder(line)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log).toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                folder + "/spark",
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder + "/local",
                "JAVA_HOME",
                System.getProperty("java.home")));
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private Process submit(String master, String... arguments) throws IOException {
    return start(
        "submit.log",
        Stream.concat(
                Stream.of(
                    "org.apache.spark.deploy.SparkSubmit",
                    "--master",
                    master,
                    "--executor-cores",
                    "1",
                    "--executor-memory",
                    "600m",
                    "--conf",
                    "spark.ui.enabled=false",
                    "--conf",
                    "spark.driver.host=127.0.0.1",
                    "--conf",
                    "spark.scheduler.minRegisteredResourcesRatio=1",
                    "--total-executor-cores",
                    "2"),
                Stream.of(arguments))
            .toArray(String[]::new));
  }

  private <T> T await(Process job, Callable<Optional<T>> look) throws Exception {
    for (int wait = 0; wait < 6000 && job.isAlive(); wait++, Thread.sleep(20)) {
      Optional<T> seen = look.call();
      if (seen.isPresent()) {
        return seen.get();
      }
    }
    throw new AssertionError(Files.readString(folder.resolve("submit.log")));
  }

  private void assertSucceedsAfterALoss(Process job) throws Exception {
    assertTrue(job.waitFor(5, TimeUnit.MINUTES));
    String log = Files.readString(folder.resolve("submit.log"));
    assertTrue(job.exitValue() == 0 && log.contains("ExecutorLostFailure"), log);
  }

  @AfterEach
  void stop() {
    List<ProcessHandle> all =
        started.stream()
            .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()))
            .toList();
    all.forEach(ProcessHandle::destroyForcibly);
    started.forEach(process -> process.onExit().join());
  }

  @Test
  void aKilledExecutorChangesNeitherTheShardsNorTheRows() throws Exception {
    install();
    Files.createDirectory(folder.resolve("in"));
    for (int file = 0; file < 4; file++) {
      StringBuilder fasta = new StringBuilder(">r" + file + "\n");
      new SplittableRandom(file)
          .ints(20_000_000, 0, 4)
          .forEach(base -> fasta.append("ACGT".charAt(base)));
      Files.writeString(folder.resolve("in/" + file + ".fa"), fasta);
    }
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String master = "spark://127.0.0.1:" + port;
    Process first =
        start(
            "master.log",
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            "" + port,
            "--webui-port",
            "0");
    await(
        first,
        () ->
            Optional.of(Files.readString(folder.resolve("master.log")))
                .filter(log -> log.contains("ALIVE")));
    Process worker =
        start(
            "worker.log",
            "org.apache.spark.deploy.worker.Worker",
            "--host",
            "127.0.0.1",
            "--webui-port",
            "0",
            "--cores",
            "2",
            "--memory",
            "2g",
            master);
    String jar = Path.of("target/parikh-spark.jar").toAbsolutePath().toString();

    Process build =
        submit(
            master, jar, "build", folder + "/in", "-o", folder + "/shards", "--shard-size", "20m");
    await(build, () -> worker.descendants().filter(ClusterIT::isBuilding).findFirst())
        .destroyForcibly();
    assertSucceedsAfterALoss(build);
    String parikh = "java -jar target/parikh.jar ";
    assertEquals(
        List.of(
            "_manifest.tsv",
            "shard-00000.pkx",
            "shard-00001.pkx",
            "shard-00002.pkx",
            "shard-00003.pkx"),
        Scratch.names(folder.resolve("shards")));
    for (int file = 0; file < 4; file++) {
      Shell.run(
          parikh
              + "build "
              + folder
              + "/in/"
              + file
              + ".fa -o "
              + folder
              + "/own.pkx --force --quiet");
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve("own.pkx"), folder.resolve("shards/shard-0000" + file + ".pkx")));
    }

    Shell.run(
        "jar cf " + folder + "/app.jar -C target/test-classes io/parikh/spark/ClusterQuery.class");
    Path stalled = folder.resolve("stalled");
    Process query =
        submit(
            master,
            "--jars",
            jar,
            "--class",
            ClusterQuery.class.getName(),
            folder + "/app.jar",
            folder + "/shards",
            QUERY,
            stalled.toString(),
            folder + "/rows");
    await(
            query,
            () -> {
              String id = Files.exists(stalled) ? Files.readString(stalled) : "";
              return worker
                  .descendants()
                  .filter(executor -> id.equals(executor.pid() + "\n"))
                  .findFirst();
            })
        .destroyForcibly();
    assertSucceedsAfterALoss(query);
    assertEquals(
        Shell.run(parikh + "find " + folder + "/shards -q " + QUERY + " --merge --text --no-header")
            .lines()
            .toList(),
        Files.readAllLines(folder.resolve("rows")));
  }

  private static boolean isBuilding(ProcessHandle executor) {
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + executor.pid() + "/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        if (Files.readSymbolicLink(descriptor).toString().contains(".parikh-build-")) {
          return true;
        }
      }
      return false;
    } catch (IOException | UncheckedIOException closedMeanwhile) {
      return false;
    }
  }
}
