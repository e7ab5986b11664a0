package io.parikh.internal.storage.mapping;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A way to map files: Chronicle Bytes where the JVM allows it, or else the JDK alone. */
public final class Storage {
  /** Chronicle Bytes for every file. */
  public static final Storage CHRONICLE = new Storage(0);

  /**
   * Chronicle's reads, of a mapping that is Chronicle's own only if the file is too large for the
   * JDK's.
   */
  public static final Storage MIXED = new Storage(0);

  public static final Storage JDK = new Storage(30);

  /**
   * Past this many files of Chronicle's own, the JDK maps the rest, so that descriptors never run
   * out.
   */
  private static final int MOST_DESCRIPTORS = 64;

  /**
   * Whether the memory methods of {@code Unsafe}, which JEP 471 phases out, work in this JVM. As a
   * nested class it runs its trial on first use, so {@link #JDK} never loads Chronicle.
   */
  private static final class UnsafeTrial {
    static final boolean PASSED = run();

    private static boolean run() {
      try {
        return ChronicleMapping.tryOut();
      } catch (LinkageError | UnsupportedOperationException goneOrDenied) {
        return false;
      }
    }
  }

  private final int chunkShift;

  private Storage(int chunkShift) {
    this.chunkShift = chunkShift;
  }

  /** The JDK mapping in chunks of {@code 2^shift} bytes; small ones exercise the chunk edges. */
  public static Storage jdkInChunks(int shift) {
    return new Storage(shift);
  }

  /** The best for this JVM, unless the property parikh.storage is "jdk" or "chronicle". */
  public static Storage preferred() {
    return choose(
        System.getProperty("parikh.storage", ""),
        System.getProperty("os.name", ""),
        chronicleRunsQuietly());
  }

  /** On Windows, Chronicle refuses a file that is read-only or over 4 GiB. */
  static Storage choose(String wanted, String system, boolean allowed) {
    return wanted.equals("jdk") || system.startsWith("Windows") || !allowed
        ? JDK
        : wanted.equals("chronicle") ? CHRONICLE : MIXED;
  }

  /** Asks the module system: a trial would print warnings and leave Chronicle's classes broken. */
  private static boolean chronicleRunsQuietly() {
    Module base = Object.class.getModule();
    Module self = Storage.class.getModule();
    return !self.isNamed()
        && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN
        && base.isOpen("sun.nio.ch", self)
        && base.isOpen("java.lang.reflect", self)
        && base.isExported("jdk.internal.ref", self)
        && (Runtime.version().feature() < 24
            || "allow".equals(System.getProperty("sun.misc.unsafe.memory.access")));
  }

  public Mapping map(Path path, boolean writable) throws IOException {
    try (FileChannel channel =
        writable
            ? FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)
            : FileChannel.open(path)) {
      boolean byChronicle =
          this == CHRONICLE || (this == MIXED && channel.size() > ChronicleMapping.LARGEST_BUFFER);
      if (!byChronicle
          || !UnsafeTrial.PASSED
          || ChronicleMapping.descriptors() >= MOST_DESCRIPTORS) {
        return map(channel, writable);
      }
    }
    return ChronicleMapping.of(path, writable);
  }

  /** Maps an open file for any access. It need have no name. */
  public Mapping map(FileChannel channel) throws IOException {
    return map(channel, true);
  }

  private Mapping map(FileChannel channel, boolean writable) throws IOException {
    FileChannel.MapMode mode =
        writable ? FileChannel.MapMode.READ_WRITE : FileChannel.MapMode.READ_ONLY;
    Mapping small =
        this == MIXED && UnsafeTrial.PASSED ? ChronicleMapping.ofBuffer(channel, mode) : null;
    return small != null
        ? small
        : new JdkMapping(channel, mode, chunkShift == 0 ? JDK.chunkShift : chunkShift);
  }

  @Override
  public String toString() {
    return this == MIXED ? "mixed" : chunkShift == 0 ? "chronicle" : "jdk";
  }
}
