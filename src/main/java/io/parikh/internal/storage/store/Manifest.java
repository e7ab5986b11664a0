package io.parikh.internal.storage.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.DamagedIndexException;
import io.parikh.model.IndexTooNewException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The list of a folder's shards. Writing it is what commits a build. format-spec.md has its lines.
 *
 * @param options the options that shaped the shards, or null if they are not known
 */
public record Manifest(@Nullable List<String> options, List<Shard> shards) {
  public static final String FILE = "_manifest.tsv";

  /**
   * The folder that is there while a build changes the shards, and after one that was cut short.
   */
  public static final String JOURNAL = "_publishing";

  private static final String FIRST_LINE = "parikh-manifest\t1";
  private static final int HEADER_BYTES = 40;

  /** An input of a shard, by its address. */
  public record Input(String address, long size) {}

  /** A shard, with the checksums of its header, which stand for all of its bytes. */
  public record Shard(String name, long size, String checksum, List<Input> inputs) {}

  /** Gives something of the folder's file with a name. */
  public interface Access<T> {
    T of(String name) throws IOException;
  }

  public static boolean isShardName(String name) {
    return name.endsWith(".pkx") && !name.startsWith(".");
  }

  /** Whether a name is one that a build gives. */
  public static boolean isNumbered(String name) {
    return name.matches("shard-\\d{1,9}\\.pkx");
  }

  /** Reads the checksum of a shard from its start, and closes the stream. */
  public static String checksumOf(InputStream shard) throws IOException {
    try (shard) {
      return HexFormat.of()
          .toHexDigits(
              checksumsIn(
                  ByteBuffer.wrap(Arrays.copyOf(shard.readNBytes(HEADER_BYTES), HEADER_BYTES))
                      .order(ByteOrder.LITTLE_ENDIAN)));
    }
  }

  private static long checksumsIn(ByteBuffer header) {
    return header.getLong(24) << 32 | Integer.toUnsignedLong(header.getInt(32));
  }

  /**
   * The names of the shards that a reader takes, in order: those of the manifest, and any that were
   * added by hand.
   *
   * @param names all that the folder holds
   * @param thorough whether to compare checksums even though no build is under way
   */
  public static List<String> shardsOf(
      String folder,
      List<String> names,
      Access<InputStream> content,
      Access<Long> size,
      boolean thorough)
      throws IOException {
    boolean publishing = names.contains(JOURNAL);
    String advice =
        publishing
            ? "; a build is publishing, or was cut short and is mended by running it again"
            : "";
    Set<String> shards = new TreeSet<>();
    names.stream().filter(Manifest::isShardName).forEach(shards::add);
    if (!names.contains(FILE)) {
      if (publishing) {
        throw new DamagedIndexException(folder + ": the folder has no manifest" + advice);
      }
      return List.copyOf(shards);
    }
    Set<String> listed = new HashSet<>();
    for (Shard shard : read(content.of(FILE), folder).shards()) {
      if (!shards.contains(shard.name())) {
        throw new DamagedIndexException(
            folder
                + ": the shard "
                + shard.name()
                + " is missing, though "
                + FILE
                + " lists it"
                + advice);
      }
      if (size.of(shard.name()) != shard.size()
          || ((thorough || publishing)
              && !checksumOf(content.of(shard.name())).equals(shard.checksum()))) {
        throw new DamagedIndexException(
            folder
                + ": the shard "
                + shard.name()
                + " is damaged, or is not the one that "
                + FILE
                + " lists"
                + advice);
      }
      listed.add(shard.name());
    }
    shards.removeIf(name -> publishing && isNumbered(name) && !listed.contains(name));
    return List.copyOf(shards);
  }

  /** Reads a manifest, and closes the stream. */
  public static Manifest read(InputStream stream, String folder) throws IOException {
    List<String> lines;
    try (stream) {
      lines =
          new String(stream.readAllBytes(), UTF_8).lines().filter(line -> !line.isBlank()).toList();
    }
    String place = folder + ": " + FILE;
    if (!lines.isEmpty() && lines.get(0).matches("parikh-manifest\t([2-9]|\\d\\d+)")) {
      throw new IndexTooNewException(place + ": written by a newer release; upgrade Parikh Index");
    }
    if (lines.size() < 2
        || !lines.get(0).equals(FIRST_LINE)
        || !lines.get(lines.size() - 1).equals("end")) {
      throw new DamagedIndexException(
          place + " is damaged or cut short; building the folder again mends it");
    }
    List<String> options = null;
    List<Shard> shards = new ArrayList<>();
    for (int line = 1; line < lines.size() - 1; line++) {
      List<String> cells = List.of(lines.get(line).split("\t", -1));
      try {
        switch (cells.get(0)) {
          case "options" ->
              options = cells.stream().skip(1).map(cell -> URLDecoder.decode(cell, UTF_8)).toList();
          case "shard" ->
              shards.add(
                  new Shard(
                      cells.get(1), Long.parseLong(cells.get(2)), cells.get(3), new ArrayList<>()));
          case "input" ->
              shards
                  .get(shards.size() - 1)
                  .inputs()
                  .add(new Input(cells.get(1), Long.parseLong(cells.get(2))));
          default -> throw new IllegalArgumentException();
        }
        if (cells.get(0).equals("shard") && !isNumbered(cells.get(1))) {
          throw new IllegalArgumentException();
        }
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        throw new DamagedIndexException(place + " is damaged in line " + (line + 1));
      }
    }
    return new Manifest(options, shards);
  }

  public byte[] bytes() {
    StringBuilder text = new StringBuilder(FIRST_LINE);
    if (options != null) {
      text.append("\noptions");
      options.forEach(option -> text.append('\t').append(URLEncoder.encode(option, UTF_8)));
    }
    for (Shard shard : shards) {
      text.append("\nshard\t" + shard.name() + "\t" + shard.size() + "\t" + shard.checksum());
      shard
          .inputs()
          .forEach(input -> text.append("\ninput\t" + input.address() + "\t" + input.size()));
    }
    return text.append("\nend\n").toString().getBytes(UTF_8);
  }
}
