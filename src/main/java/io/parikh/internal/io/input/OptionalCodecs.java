package io.parikh.internal.io.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/**
 * Opens xz, zstd, bzip2 and LZ4 streams, whose libraries are optional. Each library is used from a
 * nested class of its own, so that a missing one fails only when a file needs it.
 */
final class OptionalCodecs {
  /**
   * Thrown for an undamaged stream that this process lacks the heap or the native library to
   * unpack.
   */
  static final class Unsupported extends IOException {
    private static final long serialVersionUID = 1;

    Unsupported(String cause) {
      super(cause);
    }
  }

  private OptionalCodecs() {}

  /**
   * Lets this Java module read the class path. An optional compression library may be there even
   * when this code is on the module path, since no module requires it.
   */
  static void readClassPath() {
    OptionalCodecs.class
        .getModule()
        .addReads(OptionalCodecs.class.getClassLoader().getUnnamedModule());
  }

  /**
   * Returns the decompressed content of {@code in}, which has the compression {@code signature}.
   */
  static InputStream open(Signature signature, InputStream in) throws IOException {
    readClassPath();
    return switch (signature) {
      case XZ -> Xz.open(in);
      case ZSTD -> Zstd.open(in);
      case SKIPPABLE -> Lz4Frames.afterSkippable(in);
      case LZ4 -> new Lz4Frames(in, frame -> Commons.open(signature, frame));
      default -> Commons.open(signature, in);
    };
  }

  /** Returns the Maven coordinates of the library that reads the compression {@code signature}. */
  static String library(Signature signature) {
    return switch (signature) {
      case XZ -> "org.tukaani:xz";
      case ZSTD -> "com.github.luben:zstd-jni";
      default -> "org.apache.commons:commons-compress";
    };
  }

  private static final class Xz {
    static InputStream open(InputStream in) throws IOException {
      long halfTheHeapInKib = Runtime.getRuntime().maxMemory() >> 11;
      return new FilterInputStream(
          new XZInputStream(in, (int) Math.min(Integer.MAX_VALUE, halfTheHeapInKib))) {
        @Override
        public int read(byte[] target, int from, int count) throws IOException {
          try {
            return super.read(target, from, count);
          } catch (MemoryLimitException e) {
            throw Message.of(
                    "the heap is too small for this xz stream, which needs "
                        + ((e.getMemoryNeeded() >> 10) + 1)
                        + " MiB and may have half the heap; allow more, as with ",
                    Setting.JVM_OPTION,
                    "-Xmx"
                        + 3 * ((e.getMemoryNeeded() >> 10) + 1)
                        + "m, or unpack it into a pipe with 'xz -dc'")
                .as(Unsupported::new);
          }
        }
      };
    }
  }

  private static final class Zstd {
    static InputStream open(InputStream in) throws IOException {
      try {
        Native.load();
      } catch (UnsatisfiedLinkError | ExceptionInInitializerError e) {
        throw Message.of(
                "zstd's native library cannot be loaded from the temporary folder "
                    + System.getProperty("ZstdTempFolder", System.getProperty("java.io.tmpdir"))
                    + ", which may be mounted noexec or read-only; name another, as with ",
                Setting.JVM_OPTION,
                "-DZstdTempFolder=FOLDER, or unpack the file into a pipe with 'zstd -dc'")
            .as(Unsupported::new);
      }
      // Genomes are often packed in zstd's long mode, whose window of up to 2 GiB is over the
      // default limit.
      return new ZstdInputStreamNoFinalizer(lastByteAlone(in)).setLongMax(31);
    }

    /**
     * Wraps {@code in} so that each read holds back its last byte for the next. Otherwise zstd-jni
     * overlooks a truncated last frame whose bytes arrive in the same read as the end of the one
     * before.
     */
    private static InputStream lastByteAlone(InputStream in) {
      return new PushbackInputStream(in) {
        @Override
        public int read(byte[] target, int from, int count) throws IOException {
          int read = super.read(target, from, count);
          if (read > 1) {
            unread(target[from + --read]);
          }
          return read;
        }
      };
    }
  }

  private static final class Commons {
    static InputStream open(Signature signature, InputStream in) throws IOException {
      return signature == Signature.BZIP2
          ? new BZip2CompressorInputStream(in, true)
          : new FramedLZ4CompressorInputStream(in, false);
    }
  }
}
