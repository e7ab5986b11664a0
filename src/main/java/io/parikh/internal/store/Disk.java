package io.parikh.internal.store;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The operations of a build that change the disk. Tests override them to inject failures. */
public class Disk {
  /** Writes all of a buffer at the channel's position. */
  public void write(FileChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  public void sync(FileChannel channel) throws IOException {
    channel.force(true);
  }

  /** Gives a file its final name in one step. */
  public void rename(Path from, Path to, boolean replace) throws IOException {
    if (replace) {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try {
      // Unlike a move, a link cannot replace a file that appears at the last moment.
      Files.createLink(to, from);
    } catch (UnsupportedOperationException | FileSystemException e) {
      Files.move(from, to);
    }
  }

  public void syncFolder(Path folder) throws IOException {
    // Windows cannot open a folder, and makes a rename durable by itself.
    if (File.separatorChar == '/') {
      try (FileChannel channel = FileChannel.open(folder)) {
        sync(channel);
      }
    }
  }
}
