package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An output stream that replaces its target file atomically. It writes to a hidden temporary file
 * in the target's folder, which {@link #publish} renames to the target. Closing it without that
 * call deletes the temporary file, and leaves any old file as it was.
 */
public final class DraftFile extends OutputStream {
  private final Path target;
  private final Workspace workspace;
  private final ScratchFile file;

  private DraftFile(Path target) throws IOException {
    this.target = target;
    workspace = Workspace.in(Workspace.folderOf(target), new Disk(), Storage.JDK);
    try {
      file = workspace.newFile();
    } catch (IOException e) {
      workspace.close();
      throw e;
    }
  }

  /**
   * Starts a draft that will replace the file at {@code path}. Returns null if a rename cannot or
   * should not do that, so that the caller must open {@code path} directly: for a device, a pipe,
   * an open descriptor, a read-only file, or a file in a read-only folder.
   */
  public static @Nullable DraftFile beside(Path path) throws IOException {
    Path target = Disk.behindLinks(path.toAbsolutePath());
    if (!Files.isWritable(Workspace.folderOf(target))
        || Disk.isDescriptor(target)
        || (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
            && !(Files.isRegularFile(target) && Files.isWritable(target)))) {
      return null;
    }
    try {
      return new DraftFile(target);
    } catch (FileSystemException e) {
      throw new IOException(
          path
              + ": cannot be written: "
              + Objects.requireNonNullElse(e.getReason(), "its folder takes no new file"),
          e);
    }
  }

  /**
   * Whether {@code path} names this process's standard output, as /dev/stdout, /dev/fd/1 and links
   * to them do.
   */
  public static boolean isStandardOutput(Path path) throws IOException {
    return path.toString().equals("/dev/stdout")
        || List.of("/dev/fd/1", "/proc/self/fd/1")
            .contains(Disk.behindLinks(path.toAbsolutePath()).normalize().toString());
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    file.append(bytes, from, count);
  }

  /**
   * Writes the buffered bytes to the temporary file. A caller with several drafts flushes them all
   * before it publishes any, so that a full disk is found before a file is replaced.
   */
  @Override
  public void flush() throws IOException {
    file.flush();
  }

  /**
   * Forces everything written to the disk, and then atomically renames the temporary file to the
   * target, replacing any file there.
   */
  public void publish() throws IOException {
    file.publish(file.length(), target, true);
  }

  @Override
  public void close() throws IOException {
    workspace.close();
  }
}
