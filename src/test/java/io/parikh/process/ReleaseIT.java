package io.parikh.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
        classes.contains("store.ChronicleMapping ") && classes.contains("vector.LongVector "));
  }

  /** With the library jar and LZ4 alone: no flags, and none of the optional libraries. */
  @Test
  void theReadmesLibraryExampleRuns() throws IOException {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(PROJECT.resolve("README.md")));
    assertTrue(example.find());
    Files.writeString(folder.resolve("Example.java"), example.group(1));
    String lz4 =
        net.jpountz.lz4.LZ4Factory.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .getPath();
    String printed =
        output(
            "printf '>chr1\\nTTAAACGGATT\\n' | gzip > genome.fa.gz; java -cp \"$PROJECT/target/parikh-index-"
                + VERSION
                + ".jar:"
                + lz4
                + "\" Example.java");
    assertEquals("2 windows\nchr1 2 8\nchr1 3 9", printed);
  }

  @Test
  void theLibraryJarHasAModuleNameAndCompanions() throws IOException {
    try (JarFile jar = new JarFile("target/parikh-index-" + VERSION + ".jar")) {
      assertEquals(
          "io.parikh", jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"));
    }
    assertTrue(
        output("jar tf \"$PROJECT\"/target/*-javadoc.jar").contains("io/parikh/ParikhIndex.html"));
    assertTrue(output("jar tf \"$PROJECT\"/target/*-sources.jar").contains("VectorKernels.java"));
  }
}
