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
 * A stream that replaces a file once it is whole, in the way that an index is published. Closing it
 * before {@link #publish} leaves the old file as it was.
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

  /** Returns null for a device, a pipe, or a file in a folder that takes no new ones. */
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

  /** Whether a path is a name for this process's standard output. */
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

  /** Writes out what is buffered, so that a full disk shows before any file is replaced. */
  @Override
  public void flush() throws IOException {
    file.flush();
  }

  /** Syncs the content and gives it the target's name. */
  public void publish() throws IOException {
    file.publish(file.length(), target, true);
  }

  @Override
  public void close() throws IOException {
    workspace.close();
  }
}
