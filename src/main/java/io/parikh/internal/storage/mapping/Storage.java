package io.parikh.internal.storage.mapping;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Chooses how files are mapped into memory. Access through the Chronicle library is faster, but
 * needs JVM flags and the memory methods of {@code Unsafe}. The JDK's own mapping always works, and
 * every choice falls back to it if those methods are missing or denied.
 */
public final class Storage {
  /** Lets Chronicle Bytes map named files of any size, even small ones. */
  public static final Storage CHRONICLE = new Storage(0);

  /**
   * Maps files under 2 GiB with the JDK, which starts faster, and larger ones with Chronicle Bytes.
   * Both are then read by raw address. This is the default where the JVM's flags allow it.
   */
  public static final Storage MIXED = new Storage(0);

  /** Maps and reads files with the JDK's buffers alone, in chunks of 1 GiB. */
  public static final Storage JDK = new Storage(30);

  /**
   * The most files that Chronicle Bytes may have mapped at once, since each keeps a file descriptor
   * open. Further files are mapped by the JDK, which keeps none.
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

  /**
   * The base-2 logarithm of the size in bytes of each buffer that the JDK maps, or 0 for {@link
   * #CHRONICLE} and {@link #MIXED}.
   */
  private final int chunkShift;

  private Storage(int chunkShift) {
    this.chunkShift = chunkShift;
  }

  /**
   * Returns a storage that maps with the JDK in chunks of {@code 2^shift} bytes. Tests use tiny
   * chunks, so that reads of small files cross chunk boundaries.
   */
  public static Storage jdkInChunks(int shift) {
    return new Storage(shift);
  }

  /**
   * Returns {@link #MIXED} if this JVM's flags and operating system suit Chronicle, and otherwise
   * {@link #JDK}. The system property {@code parikh.storage} set to "jdk" forces {@link #JDK}, and
   * set to "chronicle" gives {@link #CHRONICLE} in place of {@link #MIXED}.
   */
  public static Storage preferred() {
    return choose(
        System.getProperty("parikh.storage", ""),
        System.getProperty("os.name", ""),
        chronicleRunsQuietly());
  }

  /**
   * Returns the storage for the value {@code wanted} of the property {@code parikh.storage}, on the
   * operating system called {@code system}. Windows always gets {@link #JDK}, since there Chronicle
   * refuses files that are read-only or over 4 GiB.
   *
   * @param allowed whether the JVM's flags let Chronicle run; if not, the result is {@link #JDK}
   */
  static Storage choose(String wanted, String system, boolean allowed) {
    return wanted.equals("jdk") || system.startsWith("Windows") || !allowed
        ? JDK
        : wanted.equals("chronicle") ? CHRONICLE : MIXED;
  }

  /**
   * Whether the JVM was started with the flags that Chronicle needs to run without warnings. It
   * inspects the flags instead of trying Chronicle, because a failed attempt would print those
   * warnings.
   */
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

  /** Maps the whole file at {@code path}, read-only unless {@code writable}. */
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

  /**
   * Maps the whole file that is open as {@code channel}, for reading and writing. This also works
   * for a file that has already been deleted from its folder.
   */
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
