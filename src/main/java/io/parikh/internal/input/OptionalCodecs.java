package io.parikh.internal.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Decompressors from optional libraries, each in its own class so that it links only on use. */
final class OptionalCodecs {
  private OptionalCodecs() {}

  static InputStream open(Signature signature, InputStream in) throws IOException {
    return switch (signature) {
      case XZ -> Xz.open(in);
      case ZSTD -> Zstd.open(in);
      default -> Commons.open(signature, in);
    };
  }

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
      return new XZInputStream(in, (int) Math.min(Integer.MAX_VALUE, halfTheHeapInKib));
    }
  }

  private static final class Zstd {
    static InputStream open(InputStream in) throws IOException {
      // Genomes are often packed with --long, whose window the default limit refuses.
      return new ZstdInputStreamNoFinalizer(lastByteAlone(in)).setLongMax(31);
    }

    /** The library misses a truncated frame if the same read also ended the frame before it. */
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
          : new FramedLZ4CompressorInputStream(in, true);
    }
  }
}
