package io.parikh.internal.store;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** A way to map files: Chronicle Bytes where the JVM allows it, or else the JDK alone. */
public final class Storage {
  public static final Storage CHRONICLE = new Storage(0);
  public static final Storage JDK = new Storage(30);

  private final int chunkShift;

  private Storage(int chunkShift) {
    this.chunkShift = chunkShift;
  }

  /** The JDK mapping in chunks of {@code 2^shift} bytes; small ones exercise the chunk edges. */
  public static Storage jdkInChunks(int shift) {
    return new Storage(shift);
  }

  /** Chronicle, unless the JVM lacks its flags or the property parikh.storage is "jdk". */
  public static Storage preferred() {
    return !"jdk".equals(System.getProperty("parikh.storage")) && chronicleRunsQuietly()
        ? CHRONICLE
        : JDK;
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

  Mapping map(Path path, boolean writable) throws IOException {
    return chunkShift == 0
        ? ChronicleMapping.of(path, writable)
        : new JdkMapping(path, writable, chunkShift);
  }

  @Override
  public String toString() {
    return chunkShift == 0 ? "chronicle" : "jdk";
  }
}
