package io.parikh.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes UCSC's 2bit format, which no Debian package does. */
final class TwoBitWriter {
  /** The room for the file's header and its index of records. */
  private static final int INDEX_BYTES = 1 << 12;

  private TwoBitWriter() {}

  /**
   * Returns {@code target}, having written it from FASTA files of one record each if it is absent.
   */
  static Path write(Path target, List<Path> records) throws IOException {
    if (Files.exists(target)) {
      return target;
    }
    Path draft = target.resolveSibling(target.getFileName() + ".part");
    ByteBuffer index = ByteBuffer.allocate(INDEX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    index.putInt(0x1A412743).putInt(0).putInt(records.size()).putInt(0);
    try (FileChannel out =
        FileChannel.open(draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      out.position(INDEX_BYTES);
      for (Path record : records) {
        String fasta = Files.readString(record, ISO_8859_1);
        byte[] name = fasta.substring(1, fasta.indexOf('\n')).getBytes(ISO_8859_1);
        index.put((byte) name.length).put(name).putInt((int) out.position());
        out.write(packed(fasta.substring(name.length + 1).replace("\n", "").getBytes(ISO_8859_1)));
      }
      out.write(index.flip(), 0);
    }
    return Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING);
  }

  private static ByteBuffer packed(byte[] letters) {
    int[] unknown = edges(letters, letter -> (letter | 0x20) == 'n');
    int[] masked = edges(letters, letter -> letter >= 'a');
    byte[] bases = new byte[(letters.length + 3) / 4];
    for (int i = 0; i < letters.length; i++) {
      bases[i / 4] |= (byte) (Math.max(0, "tcag".indexOf(letters[i] | 0x20)) << (6 - 2 * (i % 4)));
    }
    ByteBuffer record =
        ByteBuffer.allocate(16 + 4 * (unknown.length + masked.length) + bases.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(letters.length);
    for (int[] edges : List.of(unknown, masked)) {
      record.putInt(edges.length / 2);
      IntStream.range(0, edges.length / 2).forEach(i -> record.putInt(edges[2 * i]));
      IntStream.range(0, edges.length / 2)
          .forEach(i -> record.putInt(edges[2 * i + 1] - edges[2 * i]));
    }
    return record.putInt(0).put(bases).flip();
  }

  /** Returns the start and the end of each run of the letters that are of a {@code kind}. */
  private static int[] edges(byte[] letters, IntPredicate kind) {
    return IntStream.rangeClosed(0, letters.length)
        .filter(
            i ->
                (i < letters.length && kind.test(letters[i]))
                    != (i > 0 && kind.test(letters[i - 1])))
        .toArray();
  }
}
