package io.parikh.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A cursor over the words and bytes of one section, for the naive reader. */
final class Words {
  private final ByteBuffer bytes;

  Words(byte[] file, int offset, int length) {
    bytes = ByteBuffer.wrap(file, offset, length).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  static int width(long value) {
    return value == 0 ? 0 : 1 + width(value / 2);
  }

  long next() {
    return bytes.getLong();
  }

  int nextInt() {
    return Math.toIntExact(next());
  }

  /** Some bytes, and then the zeros up to a whole word. */
  byte[] bytes(int count) {
    byte[] read = new byte[count];
    bytes.get(read);
    while (bytes.position() % 8 != 0) {
      assertEquals(0, bytes.get());
    }
    return read;
  }

  BitSet bits(int words) {
    return BitSet.valueOf(bytes(8 * words));
  }

  static int field(BitSet bits, int from, int width) {
    return IntStream.range(0, width).map(i -> bits.get(from + i) ? 1 << i : 0).sum();
  }

  /** Reads a bit vector, and checks its directories. */
  BitSet bitVector(int length) {
    int end = bytes.position() + 8 * (10 * (length / 512 + 1) + length / 4096 + 5);
    BitSet bits = new BitSet();
    for (int block = 0; block <= length / 512; block++) {
      assertEquals(bits.cardinality(), next());
      long fields = next();
      BitSet data = bits(8);
      for (int word = 1; word <= 7; word++) {
        assertEquals(data.get(0, 64 * word).cardinality(), (fields >>> (9 * (word - 1))) & 511);
      }
      int base = 512 * block;
      data.stream().forEach(i -> bits.set(base + i));
    }
    assertEquals(bits.cardinality(), next());
    for (boolean value : List.of(true, false)) {
      int[] positions = IntStream.range(0, length).filter(i -> bits.get(i) == value).toArray();
      for (int k = 0; k < positions.length / 4096 + 2; k++) {
        assertEquals(4096 * k < positions.length ? positions[4096 * k] : length, next());
      }
    }
    while (bytes.position() < end) {
      assertEquals(0, next());
    }
    return bits;
  }

  /** Reads a set of marks, and checks its directory and the form of each block. */
  BitSet marks(int length) {
    int blocks = length / 8192 + 1;
    int[] directory = IntStream.generate(this::nextInt).limit(2L * blocks + 2).toArray();
    BitSet marks = new BitSet();
    for (int block = 0; block < blocks; block++) {
      assertEquals(marks.cardinality(), directory[2 * block]);
      int words = directory[2 * block + 3] - directory[2 * block + 1];
      BitSet data = bits(words);
      BitSet own = words == 128 ? data : new BitSet();
      for (int run = 0; words < 128 && run < 2 * words; run++) {
        own.set(field(data, 32 * run, 16), field(data, 32 * run + 16, 16));
      }
      long runs = own.stream().filter(i -> !own.get(i + 1)).count();
      assertEquals(Math.min(128, (runs + 1) / 2), words);
      int base = 8192 * block;
      own.stream().forEach(i -> marks.set(base + i));
    }
    assertEquals(marks.cardinality(), directory[2 * blocks]);
    return marks;
  }

  void assertEnd() {
    assertEquals(0, bytes.remaining());
  }
}
