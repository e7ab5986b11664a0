package io.parikh.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReleaseIT extends ProcessFixture {
  private static final String VERSION = System.getProperty("project.version");

  @Test
  void theArchiveRunsReadOnlyThroughALinkFromAPathWithSpaces() throws IOException {
    output(
        "mkdir 'my tools' work && tar -xzf \"$PROJECT/target/parikh-"
            + VERSION
            + ".tar.gz\" -C 'my tools' && chmod -R a-w 'my tools' && ln -s '../my tools/parikh-"
            + VERSION
            + "/bin/parikh' work/link");
    String listing = output("find 'my tools' -type f | sort");
    // The cache cannot be made, whoever runs this, and the name has an accent in UTF-8.
    assertEquals(
        "AC\t3",
        output(
            "export XDG_CACHE_HOME=/dev/null; cd work; in=$'g\\xc3\\xa9nome 1.fa'; printf '>r\\nACAC\\n' > \"$in\"; ./link build \"$in\" -o 'my index.pkx' --quiet && rm \"$in\" && ./link find 'my index.pkx' -p AC --count --no-header"));
    assertEquals(listing, output("chmod -R u+w 'my tools'; find 'my tools' -type f | sort"));
    assertTrue(output("cat 'my tools'/*/share/man/man1/parikh.1").contains("\\-\\-both\\-strands"));
    assertTrue(
        output("source 'my tools'/*/share/bash-completion/completions/parikh; complete -p parikh")
            .endsWith("parikh"));
  }

  /** On each Java that the machine has, cut down to the modules of a headless runtime. */
  @Test
  void theArchiveRunsEveryCommandWithoutAHomeOrAnEnvironment() throws IOException {
    output(
        "tar -xzf \"$PROJECT/target/parikh-"
            + VERSION
            + ".tar.gz\" && mv parikh-* app && chmod -R a-w app && chmod a+rx . && mkdir -m 777 work");
    writeGenome("g.fa", 50_000, 1);
    Files.writeString(
        folder.resolve("all.sh"),
        """
      set -e; p=../app/bin/parikh; cd work; rm -f *; echo 'r 0 50' > r.bed
      $p demo; $p build ../g.fa -o g.pkx --binary GC --quiet; $p find g.pkx -p GATTACA --regions r.bed
      $p profile g.pkx --tiles 1k --plot a.svg; $p spectrum g.pkx --length 1..9 --plot b.svg; $p bounds g.pkx --length 9
      $p sample g.pkx --like r.bed --plot c.svg; $p extract g.pkx r:1-9; $p info g.pkx; $p verify --deep g.pkx
      """);
    String nobody =
        output("id -u").equals("0") ? "setpriv --reuid=65534 --regid=65534 --clear-groups " : "";
    Set<String> outputs = new HashSet<>();
    for (String home :
        output(
                "{ echo \"$JAVA_HOME\"; ls -d /usr/lib/jvm/*-{17,25}-* 2>/dev/null; true; } | xargs -n 1 realpath | sort -u")
            .lines()
            .toList()) {
      if (Files.isExecutable(Path.of(home, "bin", "java"))) {
        outputs.add(
            output(
                nobody
                    + "env -i JAVA_HOME="
                    + home
                    + " JAVA_OPTS='--limit-modules java.base,java.management,java.logging,jdk.unsupported' /bin/sh all.sh"));
      }
    }
    assertEquals(1, outputs.size());
    output("chmod -R u+w app");
  }

  @Test
  void theLicencesOfWhatIsBundledShipWithIt() throws IOException {
    String notices =
        output(
            "tar -xzOf \"$PROJECT/target/parikh-"
                + VERSION
                + ".tar.gz\" --wildcards '*/THIRD-PARTY.txt'");
    Stream.of(
            "chronicle-bytes-",
            "lz4-java-",
            "fastcsv-",
            "picocli-",
            "Luben Karavelov",
            "Apache Commons Compress",
            "END OF TERMS AND CONDITIONS")
        .forEach(part -> assertTrue(notices.contains(part), part));
    try (JarFile jar = new JarFile("target/parikh.jar")) {
      assertEquals(
          notices,
          new String(
                  jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes(),
                  UTF_8)
              .strip());
      assertEquals(
          List.of(),
          jar.stream()
              .map(JarEntry::getName)
              .filter(
                  name ->
                      name.matches("META-INF/LICENSE.*|com/sun/jna/.*|jnr/.*|org/apache/spark/.*"))
              .toList());
    }
    assertFalse(System.getProperty("java.class.path").matches(".*/(jna|jnr)-.*"));
  }

  @Test
  void theRunnableJarNeedsNoFlagsAndIsQuiet() throws IOException {
    writeGenome("g.fa", 100_000, 1);
    String java = "java -jar \"$PROJECT/target/parikh.jar\" ";
    output(java + "build g.fa -o g.pkx --quiet");
    assertEquals(
        output("parikh find g.pkx -p GATTACA --text"),
        output(java + "find g.pkx -p GATTACA --text"));
    assertEquals("parikh " + VERSION, output(java + "--version"));
  }

  @Test
  void theLauncherUsesChronicleAndCanLoadTheVectorKernelsQuietly() throws IOException {
    writeGenome("g.fa", 100_000, 1);
    output(
        "parikh build g.fa -o g.pkx --quiet; JAVA_OPTS='-Dparikh.kernels=vector -Xlog:class+load:file=classes.log' parikh find g.pkx -p GATTACA --count");
    String classes = Files.readString(folder.resolve("classes.log"));
    assertTrue(
        classes.contains("mapping.ChronicleMapping ") && classes.contains("vector.LongVector "));
  }

  /** With the library jar and LZ4 alone: no flags, and none of the optional libraries. */
  @Test
  void theReadmesLibraryExampleRuns() throws IOException {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(PROJECT.resolve("README.md")));
    assertTrue(example.find());
    Files.writeString(folder.resolve("Example.java"), example.group(1));
    String lz4 = jarOf(net.jpountz.lz4.LZ4Factory.class);
    String printed =
        output(
            "printf '>chr1\\nTTAAACGGATT\\n' | gzip > genome.fa.gz; java -cp \"$PROJECT/target/parikh-index-"
                + VERSION
                + ".jar:"
                + lz4
                + "\" Example.java");
    assertEquals("2 windows\nchr1 2 8\nchr1 3 9", printed);
    // As a module too, with an optional codec on the class path.
    try (OutputStream xz =
        new org.tukaani.xz.XZOutputStream(
            Files.newOutputStream(folder.resolve("genome.fa.gz")),
            new org.tukaani.xz.LZMA2Options())) {
      xz.write(">chr1\nTTAAACGGATT\n".getBytes(UTF_8));
    }
    assertEquals(
        printed,
        output(
            "java --add-modules io.parikh -p \"$PROJECT/target/parikh-index-"
                + VERSION
                + ".jar:"
                + lz4
                + ":"
                + jarOf(de.siegmar.fastcsv.reader.CsvReader.class)
                + "\" -cp "
                + jarOf(org.tukaani.xz.XZ.class)
                + " Example.java"));
  }

  private static String jarOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().getPath();
  }

  @Test
  void theLibraryJarIsAModuleThatExportsOnlyTheApiAndHasCompanions() throws IOException {
    ModuleDescriptor module =
        ModuleFinder.of(Path.of("target/parikh-index-" + VERSION + ".jar"))
            .find("io.parikh")
            .orElseThrow()
            .descriptor();
    assertEquals(
        Set.of("io.parikh", "io.parikh.model"),
        module.exports().stream()
            .map(ModuleDescriptor.Exports::source)
            .collect(Collectors.toSet()));
    assertTrue(
        output("jar tf \"$PROJECT\"/target/*-javadoc.jar").contains("io/parikh/ParikhIndex.html"));
    assertTrue(output("jar tf \"$PROJECT\"/target/*-sources.jar").contains("VectorKernels.java"));
  }

  /** It runs where the API is checked too, which builds that release. */
  @Test
  void theLastReleaseReadsWhatThisOneWrites() throws IOException {
    String baseline = System.getProperty("api.baseline");
    assumeTrue(baseline != null);
    String old =
        "java -jar '" + Path.of(baseline).toAbsolutePath().resolveSibling("lib/parikh.jar") + "' ";
    for (String name : List.of("dna", "protein", "masked")) {
      String index = "\"$PROJECT/src/test/resources/golden/v1.2/" + name + ".pkx\"";
      for (String call : List.of("verify --deep ", "profile ", "find -p GATTACAGATTA -p GATC ")) {
        assertEquals(output("parikh " + call + index), output(old + call + index));
      }
    }
  }
}
