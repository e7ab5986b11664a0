package io.parikh.internal.storage.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.ParikhIndex;
import io.parikh.internal.index.builder.Build;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.model.BuildListener;
import io.parikh.model.BuildSummary;
import io.parikh.model.Query;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicationTest {
  @TempDir Path folder;

  /** Fails one of the operations that change the disk. */
  private static final class FailingDisk extends Disk {
    private int remaining;

    FailingDisk(int operation) {
      remaining = operation;
    }

    private synchronized void count() throws IOException {
      if (remaining-- == 0) {
        throw new IOException("No space left on device");
      }
    }

    @Override
    public void write(FileChannel channel, ByteBuffer bytes) throws IOException {
      count();
      super.write(channel, bytes);
    }

    @Override
    public void sync(FileChannel channel) throws IOException {
      count();
    }

    @Override
    public void rename(Path from, Path to, boolean replace) throws IOException {
      count();
      super.rename(from, to, replace);
    }
  }

  @Test
  void aWriteToAClosedDraftFails() throws IOException {
    DraftFile draft = Objects.requireNonNull(DraftFile.beside(folder.resolve("rows.tsv")));
    draft.close();
    assertTimeoutPreemptively(
        Duration.ofMinutes(1),
        () -> assertThrows(ClosedChannelException.class, () -> draft.write('A')));
  }

  private static BuildSettings settings(String text) {
    BuildSettings settings = new Text("", true, List.of(text)).settings();
    settings.binary = "A";
    return settings;
  }

  private byte[] bytesOf(String text) throws IOException {
    Build.run(settings(text), target());
    return Files.readAllBytes(target());
  }

  private Path target() {
    return folder.resolve("index.pkx");
  }

  @Test
  void aFailureAtAnyOperationLeavesTheOldIndexOrTheWholeNewOne() throws IOException {
    byte[] whole = bytesOf("GATTACA".repeat(20_000));
    byte[] old = bytesOf("ACGT");
    List<Boolean> replaced = new ArrayList<>();
    for (int operation = 0; !Arrays.equals(whole, Files.readAllBytes(target())); operation++) {
      BuildSettings settings = settings("GATTACA".repeat(20_000));
      settings.disk = new FailingDisk(operation);
      IOException failure = assertThrows(IOException.class, () -> Build.run(settings, target()));
      assertEquals(target() + ": cannot be written: No space left on device", failure.getMessage());
      assertEquals(List.of("index.pkx"), Scratch.names(folder));
      replaced.add(!Arrays.equals(old, Files.readAllBytes(target())));
    }
    // Only the last operation, the sync of the folder, follows the rename.
    assertTrue(replaced.size() > 20);
    assertEquals(replaced.size() - 1, replaced.indexOf(true));
  }

  @Test
  void theFileIsSyncedBeforeItsRenameAndTheFolderAfter() throws IOException {
    List<String> operations = new ArrayList<>();
    BuildSettings settings = settings("ACGT");
    settings.disk =
        new Disk() {
          @Override
          public void sync(FileChannel channel) {
            operations.add(Files.exists(target()) ? "after" : "before");
          }
        };
    Build.run(settings, target());
    assertEquals(List.of("before", "after"), operations);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reading", "encoding", "indexing", "saving"})
  void anInterruptLeavesNothing(String when) throws IOException {
    BuildSettings settings = settings("GATTACA".repeat(20_000));
    Thread caller = Thread.currentThread();
    settings.listener =
        new BuildListener() {
          @Override
          public void progress(String stage, long done, long total) {
            if (stage.equals(when)) {
              caller.interrupt();
            }
          }
        };
    assertThrows(InterruptedIOException.class, () -> Build.run(settings, target()));
    assertTrue(Thread.interrupted());
    assertEquals(List.of(), Scratch.names(folder));
  }

  @Test
  void aFolderThatCannotBeSyncedIsNoFailure() throws IOException {
    BuildSettings settings = settings("ACGT");
    settings.disk =
        new Disk() {
          @Override
          public void sync(FileChannel channel) throws IOException {
            if (Files.exists(target())) {
              throw new IOException("Invalid argument");
            }
          }
        };
    assertEquals(4, Build.run(settings, target()).index().symbols());
  }

  /** With locks that are local to each machine, another's live files look unlocked. */
  @Test
  void onlyThisMachinesLeftoversAreSweptUntilOthersAreOld() throws IOException {
    String own = ".parikh-build-" + new Disk().machine() + ".1";
    for (String name :
        List.of(
            own + ".lock", own + "-0", ".parikh-build-other.1.lock", ".parikh-build-other.1-0")) {
      Files.createFile(folder.resolve(name));
    }
    Files.setLastModifiedTime(folder.resolve(".parikh-build-other.1.lock"), FileTime.fromMillis(0));
    bytesOf("ACGT");
    assertEquals(
        List.of(".parikh-build-other.1-0", ".parikh-build-other.1.lock", "index.pkx"),
        Scratch.names(folder));
    Files.setLastModifiedTime(folder.resolve(".parikh-build-other.1-0"), FileTime.fromMillis(0));
    bytesOf("ACGT");
    assertEquals(List.of("index.pkx"), Scratch.names(folder));
  }

  @Test
  void twoBuildsToOnePathDoNotMix() throws Exception {
    List<String> texts = List.of("AC".repeat(30_000), "GATTACA".repeat(9000));
    List<byte[]> wholes = List.of(bytesOf(texts.get(0)), bytesOf(texts.get(1)));
    ExecutorService pool = Executors.newFixedThreadPool(2);
    for (int round = 0; round < 5; round++) {
      for (Future<BuildSummary> build :
          pool.invokeAll(
              texts.stream()
                  .<Callable<BuildSummary>>map(text -> () -> Build.run(settings(text), target()))
                  .toList())) {
        build.get();
      }
      byte[] result = Files.readAllBytes(target());
      assertArrayEquals(wholes.get(Arrays.equals(wholes.get(0), result) ? 0 : 1), result);
    }
    pool.shutdown();
    assertEquals(List.of("index.pkx"), Scratch.names(folder));
  }

  @Test
  void aRebuildDoesNotDisturbAReader() throws IOException {
    bytesOf("AC".repeat(5000));
    try (ParikhIndex index = ParikhIndex.open(target())) {
      bytesOf("GA");
      assertEquals(9999, index.count(Query.anagramOf("AC")));
    }
  }
}
