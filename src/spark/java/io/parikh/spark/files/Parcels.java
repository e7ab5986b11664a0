package io.parikh.spark.files;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Turns values into bytes and back with Java's serialization, to send them between the driver and
 * its tasks. Spark itself would use the serializer that the user chose, and Kryo cannot read Java
 * records.
 */
public final class Parcels {
  /** A serialized value of the class {@code type}, which Spark sends to each executor only once. */
  public record Shared<T extends Serializable>(Broadcast<byte[]> bytes, Class<T> type)
      implements Serializable {
    /** Unpacks a new copy of the value. */
    public T value() {
      return unpack(bytes.value(), type);
    }
  }

  private Parcels() {}

  /** Packs {@code value} and broadcasts it to the executors of {@code spark}. */
  public static <T extends Serializable> Shared<T> share(
      JavaSparkContext spark, T value, Class<T> type) {
    return new Shared<>(spark.broadcast(pack(value)), type);
  }

  /** Returns {@code value} in Java's serialized form. */
  public static byte[] pack(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns the value of the class {@code type} that {@link #pack} turned into {@code bytes}. */
  public static <T> T unpack(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and this task run different releases", e);
    }
  }
}
