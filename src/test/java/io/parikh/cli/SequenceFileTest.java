package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.index.builder.Build;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.storage.store.Disk;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceFileTest extends CommandFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        ">a\nAC!GT\n",
        "@a\nACGTACGTAC\n+\nII\n",
        "<html>Not found</html>\n",
        "title\n>a\nACGTACGTACGT\n",
        ""
      })
  void aBadFileGetsTheMessageOfBuild(String content) throws IOException {
    String source = file("bad.fa", content);
    Result built = run("build", source, "-o", path("bad.pkx"));
    assertEquals(1, built.status());
    // The advice after the cause depends on the flags that the command has.
    assertFails(1, run("profile", source), built.err().split("[;\n]", -1)[0]);
  }

  @Test
  void anyOtherFileIsNotAnIndex() throws IOException {
    assertFails(
        1, run("profile", file("words.txt", "some words\n")), "not a Parikh index", "parikh build");
    assertFails(1, run("profile", file("bare.fa", "ACGTACGTACGT\n")), "not a Parikh index");
    assertFails(1, run("info", file("good.fa", FASTA)), "not a Parikh index");
    stdin = new ByteArrayInputStream(Files.readAllBytes(Path.of(index(FASTA))));
    assertFails(1, run("profile", "-"), "pipe");
    assertFails(2, run("profile", "-", "--regions", "-"), "only once");
  }

  @Test
  void aFullTemporaryFolderIsNamedAndHoldsNothingAtAnyStep() throws IOException {
    for (int room = 0; ; room++) {
      AtomicInteger writes = new AtomicInteger(room);
      BuildSettings settings = new Text("ACGT", true, List.of("GATTACA".repeat(2000))).settings();
      settings.disk =
          new Disk() {
            @Override
            public Path temporaryFolder() {
              return folder;
            }

            @Override
            public void write(FileChannel channel, ByteBuffer bytes) throws IOException {
              if (writes.decrementAndGet() < 0) {
                throw new IOException("No space left on device");
              }
              super.write(channel, bytes);
            }
          };
      try (OpenIndex index = Build.temporary(settings)) {
        assertEquals(
            13_994,
            new Search(
                    List.of(index), List.of(Query.anagramOf("GATTACA")), SearchOptions.defaults())
                .count()[0]);
        assertEquals(List.of(), Scratch.names(folder));
        assertTrue(room > 5);
        return;
      } catch (IOException | UncheckedIOException e) {
        assertMentions(e.getMessage(), folder.toString(), "TMPDIR", "No space left");
        assertEquals(List.of(), Scratch.names(folder));
      }
    }
  }
}
