package io.parikh.process;

import static io.parikh.process.EmbeddingProgram.MATCHES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library in JVMs that lack Unsafe's memory methods, and in those that map through arenas. */
class JavaRuntimesTest extends ProcessFixture {
  private static final String BOTH_COUNTS = MATCHES + " " + MATCHES;

  /** The flags that let the library use Chronicle. */
  private static final String FLAGS =
      "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED"
          + " --add-opens=java.base/java.lang.reflect=ALL-UNNAMED"
          + " --add-exports=java.base/jdk.internal.ref=ALL-UNNAMED"
          + " --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED"
          + " --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow"
          + " -Dslf4j.internal.verbosity=ERROR -XX:TieredStopAtLevel=1";

  private String runProgram(String java, String flags, String task) throws IOException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    return output(
        "mkdir -p data; TMPDIR=$PWD/data '%s' %s %s -cp '%s' %s %s data"
            .formatted(java, FLAGS, flags, classPath, EmbeddingProgram.class.getName(), task));
  }

  /** Returns the command of a Java 25 or later, and skips the test if none is installed. */
  private String recentJava() throws IOException {
    String java =
        Runtime.version().feature() >= 25
            ? "java"
            : output("ls /usr/lib/jvm/*-25-*/bin/java 2>/dev/null | head -n 1; true");
    assumeTrue(!java.isEmpty(), "needs Java 25");
    return java;
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed", "chronicle"})
  void anUnsafeWithoutItsMemoryMethodsAndFieldsIsDoneWithout(String storage) throws IOException {
    Files.createDirectories(folder.resolve("source/sun/misc"));
    Files.writeString(
        folder.resolve("source/sun/misc/Unsafe.java"),
        "package sun.misc; public final class Unsafe { static final Unsafe theUnsafe = new Unsafe(); }");
    output("javac --patch-module jdk.unsupported=source -d patch source/sun/misc/Unsafe.java");
    assertEquals(
        BOTH_COUNTS,
        runProgram(
            "java", "--patch-module jdk.unsupported=patch -Dparikh.storage=" + storage, "search"));
  }

  @Test
  void aRuntimeWithoutUnsafeAtAllWorks() throws IOException {
    assertEquals(BOTH_COUNTS, runProgram("java", "--limit-modules java.base", "search"));
  }

  @Test
  void aJavaThatDeniesMemoryAccessWorksWhateverThePropertySays() throws IOException {
    assertEquals(
        BOTH_COUNTS, runProgram(recentJava(), "--sun-misc-unsafe-memory-access=deny", "search"));
  }

  private void assertDroppedIndexesAreFreed(String java, String storage) throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/self/maps")));
    String line = "held for " + MATCHES + " matches, then freed";
    assertEquals(line + "\n" + line, runProgram(java, "-Dparikh.storage=" + storage, "drop"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed", "jdk"})
  void aDroppedIndexLastsAsLongAsItsStreamsOnARecentJava(String storage) throws IOException {
    assertDroppedIndexesAreFreed(recentJava(), storage);
  }

  @Test
  void aDroppedIndexThatChronicleMappedIsFreedToo() throws IOException {
    assertDroppedIndexesAreFreed("java", "chronicle");
  }
}
