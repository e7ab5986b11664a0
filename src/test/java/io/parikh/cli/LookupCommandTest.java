package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.parikh.internal.index.builder.Build;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.storage.store.Disk;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookupCommandTest extends CommandFixture {
  @Test
  void theLengthsAreAnnouncedListedUsedAndVerified() throws IOException {
    Result built = build(FASTA, "--lengths", "3..5,9", "--lengths", "7");
    assertMentions(built.err(), "the lookup tables will take");
    assertMentions(output("info", path("index.pkx")), "3..5,7,9");
    assertMentions(
        run("find", path("index.pkx"), "-p", "GATTACA", "--explain").err(), "lookup tables 100.0%");
    assertEquals(
        "GATTACA one 11 17 +\nGATTACA one 12 18 +\nGATTACA two 3 9 +\nGATTACA two 4 10 +\n",
        find("-p", "GATTACA"));
    assertEquals(0, run("verify", path("index.pkx"), "--deep").status());
  }

  @ParameterizedTest
  @CsvSource({"0,length", "9..7,9..7", "20k,10", "1..300,256", "x,x"})
  void lengthsPastALimitAreRefusedAtOnce(String lengths, String phrase) throws IOException {
    assertFails(2, build(FASTA, "--lengths", lengths), phrase);
    assertFalse(Files.exists(folder.resolve("index.pkx")));
  }

  @Test
  void tablesPastTheFreeDiskAreRefusedBeforeTheyAreWritten() throws IOException {
    BuildSettings settings = new Text("ACGT", true, List.of("ACGT".repeat(1000))).settings();
    settings.lookupLengths.set(10, 20);
    settings.disk =
        new Disk() {
          @Override
          public long freeBytes(Path in) {
            return 10_000;
          }
        };
    assertMentions(
        assertThrows(IOException.class, () -> Build.run(settings, folder.resolve("x.pkx")))
            .getMessage(),
        "the disk has 10,000 free");
    assertEquals(List.of(), Scratch.names(folder));
  }
}
