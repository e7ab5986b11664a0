package io.parikh.internal.storage.mapping;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maps parts of files as buffers, and unmaps them all on {@link #close} instead of waiting for the
 * garbage collector. From Java 22 on it uses an {@code Arena}, whose mappings stay until it is
 * closed, even if they are unreachable. Earlier versions need {@code Unsafe.invokeCleaner}. Both
 * are called by reflection, since this code compiles for Java 17.
 */
final class Unmapper implements AutoCloseable {
  private static final boolean ARENAS = Runtime.version().feature() >= 22;

  private final List<ByteBuffer> buffers = new ArrayList<>();
  private @Nullable AutoCloseable arena;

  /**
   * Maps the {@code length} bytes of {@code channel} from the offset {@code start} on. The buffer
   * is valid until {@link #close}.
   */
  ByteBuffer map(FileChannel channel, FileChannel.MapMode mode, long start, long length)
      throws IOException {
    if (!ARENAS) {
      ByteBuffer buffer = channel.map(mode, start, length);
      buffers.add(buffer);
      return buffer;
    }
    try {
      Class<?> type = Class.forName("java.lang.foreign.Arena");
      if (arena == null) {
        arena = (AutoCloseable) type.getMethod("ofShared").invoke(null);
      }
      Method map =
          FileChannel.class.getMethod(
              "map", FileChannel.MapMode.class, long.class, long.class, type);
      return (ByteBuffer)
          map.getReturnType()
              .getMethod("asByteBuffer")
              .invoke(map.invoke(channel, mode, start, length, arena));
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java lacks the foreign memory API", e);
    }
  }

  @Override
  public void close() {
    try {
      if (arena != null) {
        arena.close();
      }
      for (ByteBuffer buffer : buffers) {
        Class<?> unsafe = Class.forName("sun.misc.Unsafe");
        Field instance = unsafe.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), buffer);
      }
    } catch (Exception e) {
      // Without Unsafe.invokeCleaner, the garbage collector unmaps the buffers later.
    }
    buffers.clear();
    arena = null;
  }
}
