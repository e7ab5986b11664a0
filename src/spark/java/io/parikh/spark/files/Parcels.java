package io.parikh.spark.files;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Packs values as bytes for the way between the driver and its tasks. Spark sends data with the
 * serializer that the user chose, and Kryo cannot read Java records.
 */
public final class Parcels {
  /** A value that is sent to each executor once. */
  public record Shared<T extends Serializable>(Broadcast<byte[]> bytes, Class<T> type)
      implements Serializable {
    public T value() {
      return unpack(bytes.value(), type);
    }
  }

  private Parcels() {}

  public static <T extends Serializable> Shared<T> share(
      JavaSparkContext spark, T value, Class<T> type) {
    return new Shared<>(spark.broadcast(pack(value)), type);
  }

  public static byte[] pack(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (java.io.ObjectOutputStream out = new java.io.ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static <T> T unpack(byte[] bytes, Class<T> type) {
    try (java.io.ObjectInputStream in =
        new java.io.ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and this task run different releases", e);
    }
  }
}
