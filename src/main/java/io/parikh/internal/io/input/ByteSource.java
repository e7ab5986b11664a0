package io.parikh.internal.io.input;

import io.parikh.internal.message.Message;
import io.parikh.model.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A stream of the bytes of one input file. It can peek at the first bytes to tell the kind of file,
 * and its errors give the input's name and the byte offset.
 */
public final class ByteSource extends BulkInputStream {
  private static final int MAX_NESTING = 4;

  private final InputStream in;
  private final String name;
  private final @Nullable Signature compression;
  private byte[] ahead = new byte[0];
  private int aheadAt;
  private long position;
  private boolean ended;

  public ByteSource(InputStream in, String name) {
    this(in, name, null);
  }

  private ByteSource(InputStream in, String name, @Nullable Signature compression) {
    this.in = in;
    this.name = name;
    this.compression = compression;
  }

  /**
   * Returns the content of this source after undoing each layer of compression that its first bytes
   * show.
   */
  public ByteSource decompressed(Consumer<String> warnings) throws IOException {
    return decompressed(warnings, null);
  }

  /**
   * As {@link #decompressed(Consumer)}, but inflates BGZF on the threads of {@code parallelism}
   * unless that is null.
   */
  public ByteSource decompressed(Consumer<String> warnings, @Nullable Parallelism parallelism)
      throws IOException {
    ByteSource source = this;
    try {
      for (int depth = 0; ; depth++) {
        Signature signature = source.signature();
        if (source.compression == Signature.SKIPPABLE
            && signature != Signature.ZSTD
            && signature != Signature.LZ4) {
          throw failure(
              new IOException("no frame follows a skippable one"), name, Signature.SKIPPABLE, 0);
        }
        if (signature == null || !signature.isCompression()) {
          return source;
        }
        if (depth == MAX_NESTING) {
          throw new InvalidInputException(
              name + ": more than " + MAX_NESTING + " layers of compression; unpack it first");
        }
        source = source.unpacked(signature, warnings, parallelism);
      }
    } catch (IOException | RuntimeException e) {
      // The garbage collector does not free the native memory of zstd's decompressor.
      try {
        source.close();
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  /** Returns the content of this source after undoing one layer, the compression {@code layer}. */
  private ByteSource unpacked(
      Signature layer, Consumer<String> warnings, @Nullable Parallelism parallelism)
      throws IOException {
    try {
      InputStream plain =
          layer == Signature.GZIP
              ? inflated(warning -> warnings.accept(name + ": " + warning), parallelism)
              : OptionalCodecs.open(layer, new BufferedInputStream(this, 1 << 16));
      return new ByteSource(plain, name, layer);
    } catch (LinkageError e) {
      throw missing(e, name, layer);
    } catch (IOException e) {
      throw failure(e, name, layer, 0);
    }
  }

  private InputStream inflated(Consumer<String> warnings, @Nullable Parallelism parallelism)
      throws IOException {
    byte[] header = peek(BgzfBlock.HEADER);
    return parallelism != null && header.length == BgzfBlock.HEADER && BgzfBlock.size(header, 0) > 0
        ? new BgzfStream(this, parallelism, rest -> new GzipMembers(rest, warnings))
        : new GzipMembers(this, warnings);
  }

  private static InvalidInputException missing(LinkageError e, String name, Signature signature) {
    return new InvalidInputException(
        name
            + ": reading "
            + signature.title()
            + " needs "
            + OptionalCodecs.library(signature)
            + " on the class path ("
            + e
            + ")");
  }

  /** Returns the kind of file that the first bytes show, or null. Call it before the first read. */
  public @Nullable Signature signature() throws IOException {
    return Signature.of(peek(Signature.LENGTH));
  }

  /**
   * Returns the first {@code count} bytes, or all if there are fewer, without taking them. Call it
   * before the first read.
   */
  byte[] peek(int count) throws IOException {
    int filled = ahead.length;
    byte[] head = Arrays.copyOf(ahead, Math.max(count, filled));
    while (filled < count && !ended) {
      filled += Math.max(0, pull(head, filled, count - filled));
    }
    ahead = Arrays.copyOf(head, filled);
    return Arrays.copyOf(ahead, Math.min(count, filled));
  }

  @Override
  public int read(byte[] target, int from, int count) throws IOException {
    if (aheadAt == ahead.length) {
      return pull(target, from, count);
    }
    int piece = Math.min(count, ahead.length - aheadAt);
    System.arraycopy(ahead, aheadAt, target, from, piece);
    aheadAt += piece;
    return piece;
  }

  /**
   * Reads from the underlying stream, past the bytes that were peeked at, and words its failures as
   * errors that name the input.
   */
  private int pull(byte[] target, int from, int count) throws IOException {
    try {
      int read = ended ? -1 : in.read(target, from, count);
      ended = read < 0;
      position += Math.max(0, read);
      return read;
    } catch (IOException e) {
      throw failure(e, name, compression, position);
    } catch (NoClassDefFoundError e) {
      if (compression == null) {
        throw e;
      }
      throw missing(e, name, compression);
    } catch (RuntimeException e) {
      // Decompressors meet damaged data with all kinds of unchecked exceptions.
      if (compression == null
          || (e instanceof UncheckedIOException
              && e.getCause() instanceof InterruptedIOException)) {
        throw e;
      }
      throw failure(new IOException(e), name, compression, position);
    }
  }

  private static IOException failure(
      IOException e, String name, @Nullable Signature compression, long position) {
    if (e instanceof InvalidInputException
        || e instanceof InterruptedIOException
        || e instanceof ClosedByInterruptException) {
      return e;
    }
    if (e instanceof OptionalCodecs.Unsupported) {
      return Message.of(name, ": ", Message.from(e)).as(InvalidInputException::new);
    }
    String cause = e instanceof EOFException ? "it ends too early" : e.getMessage();
    return new InvalidInputException(
        compression == null
            ? name + ": cannot be read at byte " + position + ": " + cause
            : name
                + ": the "
                + compression.title()
                + " stream is truncated or damaged after "
                + position
                + " bytes of content: "
                + cause);
  }

  /**
   * Frees the decompressors, but leaves the original stream open for whoever opened it to close.
   */
  @Override
  public void close() throws IOException {
    if (compression != null) {
      in.close();
    }
  }
}
