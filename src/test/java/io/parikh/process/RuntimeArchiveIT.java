package io.parikh.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdOutputStream;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** The archive with its own runtime, where there is no other Java. It needs -Pruntime,slow. */
@Tag("slow")
@EnabledIfSystemProperty(named = "runtime.archive", matches = ".+")
class RuntimeArchiveIT extends ProcessFixture {
  /** The only programs on the path: those that the launcher, the README and these tests call. */
  private static final String TOOLS = "cat cksum find gzip ls mkdir mv readlink rm touch";

  @TempDir static Path machine;

  private static Path archive() {
    return Path.of(System.getProperty("runtime.archive"));
  }

  private static Path home() {
    return machine.resolve("tools");
  }

  @BeforeAll
  static void unpack() throws Exception {
    String script =
        """
        mkdir tools path && tar -xzf "$0" -C tools --strip-components=1 &&
        ln -s ../tools/bin/parikh $(for tool in $1; do command -v $tool; done) path
        """;
    Process process =
        new ProcessBuilder("bash", "-c", script, archive().toString(), TOOLS)
            .directory(machine.toFile())
            .start();
    assertEquals(0, process.waitFor());
  }

  @Override
  ProcessBuilder shell(String script) {
    ProcessBuilder builder = super.shell(script);
    Map<String, String> environment = builder.environment();
    environment.put("PATH", machine.resolve("path").toString());
    environment.put("JAVA_HOME", "/nonexistent");
    environment.put("XDG_CACHE_HOME", machine.resolve("cache").toString());
    return builder;
  }

  /** Runs {@code parikh} with these {@code arguments}, and returns the JVM's log of its classes. */
  private String classesOf(String options, String arguments) throws IOException {
    output("JAVA_OPTS='" + options + " -Xlog:class+load:file=classes.log' parikh " + arguments);
    return Files.readString(folder.resolve("classes.log"));
  }

  @Test
  void theReadmesExamplesRun() throws IOException {
    assertEquals(new Result(1, "", ""), run("command -v java"));
    Files.createSymbolicLink(folder.resolve("bin"), home().resolve("bin"));
    checkConsoleBlocks(Files.readString(home().resolve("README.md")));
    assertTrue(output("bin/parikh demo").endsWith("describes each command."));
  }

  @Test
  void itIsSmallAndCarriesTheLicences() throws IOException {
    assertTrue(Files.size(archive()) < 50_000_000);
    Path legal = home().resolve("runtime/legal");
    // Debian's JDK has the licence in its package's copyright file.
    Path licence =
        Files.exists(legal.resolve("copyright"))
            ? legal.resolve("copyright")
            : legal.resolve("java.base/LICENSE");
    assertTrue(Files.readString(licence).contains("\"CLASSPATH\" EXCEPTION"));
    assertTrue(Files.readString(legal.resolve("java.base/unicode.md")).contains("Unicode"));
    assertTrue(Files.readString(home().resolve("THIRD-PARTY.txt")).contains("picocli-"));
  }

  @Test
  void itStartsFromItsCacheAndRunsTheVectorKernels() throws IOException {
    writeGenome("g.fa", 100_000, 1);
    String find = "find g.fa -p GATTACA --count";
    String classes = classesOf("-Dparikh.kernels=vector", find + " -o counts");
    assertTrue(classes.contains("io.parikh.cli.Main source: shared objects file"));
    assertTrue(classes.contains("vector.LongVector "));
    assertEquals(output("JAVA_OPTS=-Dparikh.kernels=plain parikh " + find), output("cat counts"));
  }

  @Test
  void itReadsEveryCompression() throws IOException {
    byte[] fasta = (">r\n" + "GATTACA\n".repeat(700_000)).getBytes(UTF_8);
    for (OutputStream out :
        List.of(
            new GZIPOutputStream(create("gz")),
            new BlockCompressedOutputStream(create("bgz"), (Path) null),
            new XZOutputStream(create("xz"), new LZMA2Options(0)),
            new BZip2CompressorOutputStream(create("bz2"), 1),
            new ZstdOutputStream(create("zst")),
            new LZ4FrameOutputStream(create("lz4")))) {
      try (out) {
        out.write(fasta);
      }
    }
    for (String file : List.of("gz", "bgz", "xz", "bz2", "zst", "lz4")) {
      assertEquals(
          "CA\t1400000", output("parikh find " + file + " -p CA --count --no-header --quiet"));
    }
    // The JDK would stand in for libdeflate without a word, so see that its native code is linked.
    output("JAVA_OPTS=-Xlog:jni+resolve=debug:file=native.log parikh profile bgz --quiet");
    assertTrue(Files.readString(folder.resolve("native.log")).contains("LibdeflateDecompressor"));
  }

  private OutputStream create(String name) throws IOException {
    return Files.newOutputStream(folder.resolve(name));
  }

  @Test
  void itReadsRareEncodings() throws IOException {
    for (String encoding : List.of("UTF-16", "Shift_JIS", "x-MacCyrillic", "IBM1025")) {
      Files.writeString(folder.resolve("text"), "мир и рим", Charset.forName(encoding));
      output("parikh build text -o t.pkx --force --quiet --encoding " + encoding);
      Files.writeString(folder.resolve("query"), "мир\n");
      assertEquals("мир\t2", output("parikh find t.pkx -f query --count --no-header"), encoding);
    }
  }
}
