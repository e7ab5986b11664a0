package io.parikh.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.testing.Scratch;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The program in containers, on shared machines and on terminals. */
class MachinesIT extends ProcessFixture {
  private static final String JAR = "java -jar \"$PROJECT/target/parikh.jar\" ";

  private void buildGenome(int bases) throws IOException {
    writeGenome("g.fa", bases, 1);
    output("parikh build g.fa -o g.pkx --quiet");
  }

  @Test
  void aLocaleThatIsNotInstalledNeverMisreadsAnArgument() throws IOException {
    String summer = "$'\\xc3\\xa9t\\xc3\\xa9'";
    output("echo " + summer + " | parikh build - -o t.pkx --quiet");
    assertEquals(
        "1",
        output(
            "LANG=xx_XX.UTF-8 parikh find t.pkx -p " + summer + " --count --no-header | cut -f 2"));
    for (String command :
        List.of(
            "LANG=xx_XX.UTF-8 " + JAR + "find t.pkx --count -p " + summer,
            "parikh find t.pkx --count -p $'\\xe9t\\xe9'")) {
      Result result = run(command);
      assertTrue(
          result.status() == 1
              && result.out().isEmpty()
              && result.err().contains("could not be decoded"),
          result.toString());
    }
    assertEquals(
        "0", output("parikh find t.pkx -p $'\\xef\\xbf\\xbd' --count --no-header | cut -f 2"));
  }

  /** The planted property would make zstd fail. */
  @Test
  void aStrangersPropertiesAreNeverLoaded() throws IOException {
    try (OutputStream out =
        new com.github.luben.zstd.ZstdOutputStream(
            Files.newOutputStream(folder.resolve("g.zst")))) {
      out.write(">r\nACGT\n".getBytes(UTF_8));
    }
    output(
        "echo ZstdNativePath=/nonexistent > system.properties; mkdir below; cp g.zst below; cp g.zst again.zst; printf '>s\\nAC\\n' > first.fa");
    Files.write(
        folder.resolve("first.2bit"),
        HexFormat.of()
            .parseHex(
                "4327411a00000000010000000000000001611600000001000000000000000000000000000000"
                    + "80"));
    assertEquals(
        "",
        output(
            "export JAVA_OPTS=-Dparikh.storage=chronicle; parikh build first.2bit g.zst -o g.pkx --quiet; cd below; parikh build ../first.2bit g.zst -o g.pkx --quiet"));
    Result result = run("JAVA_OPTS=-DZstdTempFolder=/nonexistent parikh build g.zst -o h.pkx");
    assertTrue(result.status() == 1 && result.err().contains("noexec"), result.toString());
  }

  @Test
  void aDamagedOrEmptyClassDataArchiveIsMadeAgain() throws IOException {
    String version = "export XDG_CACHE_HOME=$PWD/cache; parikh --version";
    String printed = output(version);
    for (String damage :
        List.of(
            "dd if=/dev/zero of=\"$a\" bs=4096 seek=20 count=200 conv=notrunc status=none",
            ": > \"$a\"")) {
      assertEquals(printed, output(version), "this run may trust the check of the one before");
      output("a=$(echo cache/parikh/*.jsa); chmod u+w \"$a\"; " + damage + "; cp \"$a\" damaged");
      assertEquals(printed, output(version));
      assertEquals("made", output("cmp -s damaged cache/parikh/*.jsa || echo made"));
    }
  }

  @Test
  void theJvmsOwnTroublesStayOutOfTheResults() throws IOException {
    buildGenome(1000);
    Result crashed =
        run("ulimit -c 0; mkfifo in; parikh find g.pkx -f in & exec 3> in; kill -ILL $!; wait $!");
    assertTrue(
        crashed.out().isEmpty() && crashed.err().contains("A fatal error"), crashed.toString());
    assertEquals(0, run("_JAVA_OPTIONS=-XX:+UseG1GC parikh info g.pkx").status());
    assertEquals(
        output("parikh find g.pkx -p ACGT"), output("parikh find g.pkx -p ACGT -o /dev/stdout"));
    assertEquals(
        output("parikh find g.pkx -p ACGT"),
        output("parikh find g.pkx -p ACGT -o /dev/fd/9 9> nine; cat nine"));
  }

  @Test
  void thousandsOfShardsNeedFewDescriptors() throws IOException {
    output("echo ACGT | parikh build - -o g.pkx --quiet; mkdir all");
    for (int shard = 0; shard < 2000; shard++) {
      Files.copy(folder.resolve("g.pkx"), folder.resolve("all/" + shard + ".pkx"));
    }
    assertEquals(
        "CG\t2000\nCG\t2000",
        output(
            "ulimit -n 256; for s in mixed chronicle; do JAVA_OPTS=-Dparikh.storage=$s parikh find all -p CG --count --no-header; done"));
  }

  @Test
  void aSmallHeapHoldsLongNamesAndNamesTheCauseWhenItCannot() throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("n.fa"))) {
      for (int record = 0; record < 100; record++) {
        out.write(">" + record + "n".repeat(1_000_000) + "\nACGTGC\n");
      }
    }
    assertEquals(
        "200\n100\n100",
        output(
            "export JAVA_OPTS=-Xmx64m; parikh build n.fa -o n.pkx --quiet; parikh find n.pkx -p CG --no-header | wc -l;"
                + " parikh find n.pkx -p CG --merge --limit 100 --bed | wc -l; parikh profile n.pkx --no-header | wc -l"));
    org.tukaani.xz.LZMA2Options wide = new org.tukaani.xz.LZMA2Options(0);
    wide.setDictSize(1 << 26);
    try (OutputStream out =
        new org.tukaani.xz.XZOutputStream(Files.newOutputStream(folder.resolve("g.xz")), wide)) {
      out.write("ACGT".getBytes(UTF_8));
    }
    assertTrue(
        run("JAVA_OPTS=-Xmx64m parikh build g.xz -o g.pkx")
            .err()
            .contains("the heap is too small"));
  }

  @Test
  void aFullDiskOrAKillLeavesNoPartialResult() throws Exception {
    buildGenome(300_000);
    Result full = run("ulimit -f 100; parikh profile g.pkx --tiles 10 -o out.tsv --plot out.svg");
    assertEquals(new Result(1, "", "parikh: out.tsv: cannot be written: File too large\n"), full);
    assertEquals(List.of("g.fa", "g.pkx"), Scratch.names(folder));
    for (String signal : List.of("KILL", "TERM")) {
      run(
          "mkfifo in; parikh profile g.pkx --regions in -o out.tsv --plot out.svg & exec 3> in; yes $'r\\t0\\t9' | head -n 99999 >&3; kill -"
              + signal
              + " $!; wait $!; rm in");
      assertEquals(
          List.of("g.fa", "g.pkx"),
          Scratch.names(folder).stream()
              .filter(name -> signal.equals("TERM") || !name.startsWith("."))
              .toList());
    }
  }

  /** The regions come slowly through a pipe, so the run is long on any machine. */
  @Test
  void progressShowsOnlyOnATerminalAndNeverAmongTheRows() throws IOException {
    buildGenome(1000);
    Files.writeString(
        folder.resolve("slow.sh"),
        "rows() { yes 'r 0 9' | head -n 20000; }\n{ rows; sleep 2.5; rows; } | parikh profile g.pkx --regions - --bedgraph \"$@\"\n");
    String terminal = "script -qec 'bash slow.sh %s' /dev/null > %s & ";
    output(
        terminal.formatted("> out", "shown")
            + terminal.formatted("--quiet > /dev/null", "quiet")
            + terminal.formatted("", "shared")
            + "bash slow.sh -o /dev/null 2> piped; wait");
    assertTrue(Files.readString(folder.resolve("shown")).matches("(?s)\rprofiling .*\r +\r"));
    assertEquals("", output("cat quiet piped; grep -a profiling out; true"));
    String shared = Files.readString(folder.resolve("shared"));
    assertEquals(-1, shared.indexOf("profiling", shared.indexOf("r\t0\t9")));
  }

  /** The sequence comes slowly through a pipe, which holds far less than one of its parts. */
  @Test
  void progressShowsUntilTheFirstRowReachesTheSameTerminal() throws IOException {
    Files.writeString(
        folder.resolve("slow.sh"),
        "part() { yes ACGTACGTAC | head -n 200000; }\n{ echo '>r'; part; sleep 1.5; part; } | parikh profile - --tiles 1k\n");
    String[] shown = output("script -qec 'bash slow.sh' /dev/null").split("name\trecord", -1);
    assertTrue(shown[0].matches("(?s)reading .*(\r +\r|\n)"), shown[0]);
    assertEquals(4000, shown[1].lines().skip(1).filter(row -> row.startsWith(".\tr\t")).count());
    assertEquals(4001, shown[1].lines().count());
  }

  @Test
  void theBytesOfAnIndexDependOnNoSettingOfTheMachine() throws IOException {
    output(
        "printf 'DI\\xc5\\x9e i\\xc4\\xb1 %s\\n' $(seq 3000) > t.txt; b='parikh build t.txt --ignore-case --binary i --quiet -o'; $b 1.pkx --threads 1");
    assertEquals(
        "",
        output(
            "JAVA_OPTS='-Duser.language=tr -Dfile.encoding=ISO-8859-1 -Dparikh.storage=jdk -Xmx64m' TZ=Asia/Tokyo parikh build $PWD/t.txt --ignore-case --binary i --quiet -o 2.pkx --threads 3; cmp 1.pkx 2.pkx"));
  }
}
