package io.parikh.internal.storage.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.DamagedIndexException;
import io.parikh.model.IndexTooNewException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The file that lists the shards of a folder: the index files that are searched together as one
 * collection. The Spark job writes it, and every reader of a folder obeys it. See "A folder of
 * shards" in format-spec.md.
 *
 * @param options the command-line options that the shards were built with, or null if unknown
 * @param shards the shards, in the order of their names
 */
public record Manifest(@Nullable List<String> options, List<Shard> shards) {
  /** The name of the manifest within the folder. */
  public static final String FILE = "_manifest.tsv";

  /**
   * The name of the journal: the subfolder in which the Spark jobs that build a folder of shards
   * note their changes. It exists while a job changes the shards, and for some time after one was
   * cut short.
   */
  public static final String JOURNAL = "_publishing";

  /**
   * The suffix of a manifest that a job has committed to the {@link #JOURNAL} subfolder. The file's
   * name starts with the job's sequence number; see {@link #turnOf}.
   */
  public static final String COMMIT_SUFFIX = ".commit";

  private static final String FIRST_LINE = "parikh-manifest\t1";
  private static final String SHARD_PREFIX = "shard-";
  private static final String SHARD_SUFFIX = ".pkx";
  private static final int MOST_DIGITS = 9;

  /** A file that a shard was built from: its URI, and its size in bytes at that time. */
  public record Input(String address, long size) {}

  /**
   * One index file of the collection.
   *
   * @param name its file name within the folder
   * @param size its size in bytes
   * @param checksum what {@link #checksumOf} returns for it
   * @param inputs the files that it was built from, or none if they are unknown
   */
  public record Shard(String name, long size, String checksum, List<Input> inputs) {}

  /**
   * A file that a reader of the folder is to open. A job may replace it at any time, so the reader
   * must compare {@code checksum} with that of the bytes that it has opened.
   *
   * @param checksum the checksum that the manifest lists, or null for a file that it does not list
   */
  public record Member(String name, @Nullable String checksum) {}

  /**
   * Read access to a folder of index files on any file system. Paths are relative to the folder,
   * with slashes, and {@code toString} gives what messages call the folder.
   */
  public interface Folder {
    /**
     * Returns the names of the entries in {@code subfolder}, or an empty list if that subfolder is
     * missing. "" stands for the folder itself.
     */
    List<String> names(String subfolder) throws IOException;

    /** Opens the file at {@code path} for reading. */
    InputStream open(String path) throws IOException;

    /** Returns the size in bytes of the file at {@code path}. */
    long size(String path) throws IOException;
  }

  /**
   * A manifest in the {@link #JOURNAL} subfolder, with the sequence number {@code turn} of the job
   * that wrote it. A later job has a higher number.
   */
  public record Commit(int turn, Manifest manifest) {}

  /** Returns whether {@code name} ends in {@code .pkx} and does not start with a dot. */
  public static boolean isShardName(String name) {
    return name.endsWith(SHARD_SUFFIX) && !name.startsWith(".");
  }

  /**
   * Returns whether {@code path} is a local folder that directly holds a {@code .pkx} file that is
   * not hidden, the manifest {@link #FILE} or the subfolder {@link #JOURNAL}.
   */
  public static boolean isFolderOfShards(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        if (isShardName(name) || name.equals(FILE) || name.equals(JOURNAL)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns whether {@code name} has the form {@code shard-N.pkx}, which the Spark job gives to the
   * index files that it builds.
   */
  public static boolean isNumbered(String name) {
    int digits = name.length() - SHARD_PREFIX.length() - SHARD_SUFFIX.length();
    boolean numbered =
        digits >= 1 && digits <= MOST_DIGITS && name.startsWith(SHARD_PREFIX) && isShardName(name);
    for (int i = 0; numbered && i < digits; i++) {
      char digit = name.charAt(SHARD_PREFIX.length() + i);
      numbered = digit >= '0' && digit <= '9';
    }
    return numbered;
  }

  /**
   * Reads the header at the start of {@code shard}, closes the stream, and returns the checksums of
   * the section table and of the header as 16 hex digits. The table holds each section's checksum,
   * so the result identifies the whole file.
   */
  public static String checksumOf(InputStream shard) throws IOException {
    try (shard) {
      ByteBuffer header =
          ByteBuffer.wrap(
                  Arrays.copyOf(shard.readNBytes(Container.HEADER_BYTES), Container.HEADER_BYTES))
              .order(ByteOrder.LITTLE_ENDIAN);
      return checksumOf(header.getLong(24), header.getLong(32));
    }
  }

  /**
   * Returns an index file's identifier in a manifest: 16 hex digits made of {@code table}, the
   * CRC-32C of its section table, and {@code header}, that of its header.
   */
  static String checksumOf(long table, long header) {
    return HexFormat.of().toHexDigits(table << 32 | (header & 0xFFFFFFFFL));
  }

  /**
   * Returns the sequence number of the Spark build job that wrote the file {@code name} in the
   * {@link #JOURNAL} subfolder. That is the number before the dash, or -1 if there is none.
   */
  public static int turnOf(String name) {
    return name.matches("\\d{1,9}-.*")
        ? Integer.parseInt(name.substring(0, name.indexOf('-')))
        : -1;
  }

  /**
   * Returns the complete manifest of the latest job in the {@link #JOURNAL} subfolder of {@code
   * folder}, or null if there is none. It overrules {@link #FILE}, which a job that was stopped may
   * still overwrite.
   */
  public static @Nullable Commit lastCommit(Folder folder) throws IOException {
    Commit last = null;
    for (String name : folder.names(JOURNAL)) {
      if (name.endsWith(COMMIT_SUFFIX) && turnOf(name) > (last == null ? -1 : last.turn())) {
        try {
          last =
              new Commit(turnOf(name), read(folder.open(JOURNAL + "/" + name), folder.toString()));
        } catch (DamagedIndexException | NoSuchFileException | FileNotFoundException e) {
          // Skip this file: the job that owns it is still writing it, or has removed it after
          // writing the folder's own manifest.
        }
      }
    }
    return last;
  }

  /**
   * Returns the files that make up the collection in {@code folder}, in the order of their names.
   * Those are the shards that the manifest lists, and any other index whose name is not {@code
   * shard-N.pkx}. Without a manifest they are all of the folder's indexes.
   *
   * @param checksums whether to open each listed shard and compare its checksum, besides its size
   * @throws DamagedIndexException if a listed shard is missing or differs, or if the folder has a
   *     journal and no manifest
   */
  public static List<Member> membersOf(Folder folder, boolean checksums) throws IOException {
    Set<String> present = new HashSet<>(folder.names(""));
    boolean journal = present.contains(JOURNAL);
    String advice =
        journal
            ? "; a build is publishing, or was cut short and is mended by running it again"
            : "";
    Commit commit = journal ? lastCommit(folder) : null;
    Manifest manifest = commit == null ? null : commit.manifest();
    if (manifest == null && present.contains(FILE)) {
      manifest = read(folder.open(FILE), folder.toString());
    }
    if (journal && (manifest == null || manifest.shards().isEmpty())) {
      throw new DamagedIndexException(folder + ": the folder has no manifest" + advice);
    }
    Map<String, Member> members = new TreeMap<>();
    for (String name : present) {
      if (isShardName(name) && (manifest == null || !isNumbered(name))) {
        members.put(name, new Member(name, null));
      }
    }
    for (Shard shard : manifest == null ? List.<Shard>of() : manifest.shards()) {
      String place = folder + ": the shard " + shard.name();
      if (!present.contains(shard.name())) {
        throw new DamagedIndexException(
            place + " is missing, though " + FILE + " lists it" + advice);
      }
      if (folder.size(shard.name()) != shard.size()
          || (checksums && !checksumOf(folder.open(shard.name())).equals(shard.checksum()))) {
        throw new DamagedIndexException(
            place + " is damaged, or is not the one that " + FILE + " lists" + advice);
      }
      members.put(shard.name(), new Member(shard.name(), shard.checksum()));
    }
    return List.copyOf(members.values());
  }

  /**
   * Returns the error for an opened index file {@code shard} whose checksum differs from the one
   * that the manifest lists.
   */
  public static DamagedIndexException replaced(String shard) {
    return new DamagedIndexException(
        shard
            + ": is damaged, or is not the one that "
            + FILE
            + " listed; if a build has just replaced it, try again");
  }

  /**
   * Parses a manifest from {@code stream}, and closes the stream.
   *
   * @param folder what messages call the manifest's folder
   * @throws DamagedIndexException if it is malformed or lacks its last line
   * @throws IndexTooNewException if its version is above 1
   */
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

  /** Returns the content of the manifest's file, which {@link #read} parses. */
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
