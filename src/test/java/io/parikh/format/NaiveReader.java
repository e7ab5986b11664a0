package io.parikh.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * Reads the container and the text of an index by format-spec.md alone, sharing no code with the
 * product. {@link NaiveStructures} reads the other sections.
 */
final class NaiveReader {
  final Map<String, Words> sections = new LinkedHashMap<>();
  final Map<Integer, Integer> symbolOf = new TreeMap<>();
  final Map<Integer, Long> counts = new TreeMap<>();
  final List<String> names = new ArrayList<>();
  final List<String> descriptions = new ArrayList<>();
  final List<int[]> records = new ArrayList<>();

  /** The tag and the version of each section. */
  final Set<String> kinds = new HashSet<>();

  /** The symbols that CASE marks. */
  final BitSet lower = new BitSet();

  final int sigma;
  final int[] symbols;

  NaiveReader(byte[] file) {
    readContainer(file);
    sigma = readAlphabet(sections.get("ALPH"));
    int n =
        (int)
            counts.keySet().stream()
                .filter(letter -> symbolOf.get(letter) >= 0)
                .mapToLong(counts::get)
                .sum();
    int width = sigma <= 4 ? 2 : sigma <= 256 ? 8 : 16;
    BitSet packed = sections.get("SYMB").bits(n * width / 64 + 2);
    symbols = IntStream.range(0, n).map(i -> Words.field(packed, i * width, width)).toArray();
    readRecords(sections.get("RECS"), readText(sections.get("TEXT")));
  }

  private void readContainer(byte[] file) {
    assertEquals("89504b580d0a1a0a", HexFormat.of().formatHex(file, 0, 8));
    Words header = new Words(file, 8, file.length - 8);
    long versionAndCount = header.next();
    assertEquals(1, (int) versionAndCount);
    int count = (int) (versionAndCount >> 32);
    int offset = padded(40 + 32 * count);
    assertEquals(file.length, header.next());
    assertEquals(crc(file, 40, offset - 40), header.next());
    assertEquals(crc(file, 0, 32), header.next());
    for (int i = 0; i < count; i++) {
      byte[] kind = header.bytes(8);
      String tag = new String(kind, 0, 4, US_ASCII);
      kinds.add(tag + kind[4]);
      assertEquals(
          List.of("LANE", "FING", "INVT", "BNDS", "LOOK", "CPGS", "BASE", "AMBI").contains(tag)
              ? "01000000"
              : tag.equals("TEXT") && sections.containsKey("CASE") ? "02000100" : "01000100",
          HexFormat.of().formatHex(kind, 4, 8));
      assertEquals(offset, header.next());
      int length = header.nextInt();
      assertEquals(crc(file, offset, padded(length)), header.next());
      sections.put(tag, new Words(file, offset, length));
      offset += padded(length);
    }
    assertEquals("89504b58454e440a", HexFormat.of().formatHex(file, offset, file.length));
  }

  private static int padded(int length) {
    return (length + 63) / 64 * 64;
  }

  private static long crc(byte[] file, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(file, from, length);
    return crc.getValue();
  }

  private int readAlphabet(Words words) {
    assertTrue(words.next() <= 3 && words.next() <= 1);
    int size = words.nextInt();
    for (int entries = words.nextInt(); entries > 0; entries--) {
      long entry = words.next();
      symbolOf.put((int) entry, (int) (entry >> 32));
      counts.put((int) entry, words.next());
    }
    return size;
  }

  private int[] readText(Words words) {
    int[] letters = new int[(int) counts.values().stream().mapToLong(count -> count).sum()];
    int blocks = (letters.length + 16_383) / 16_384;
    int[] directory = IntStream.generate(words::nextInt).limit(2L * blocks + 2).toArray();
    byte[] data = words.bytes(directory[2 * blocks]);
    if (sections.containsKey("CASE")) {
      lower.or(sections.get("CASE").marks(symbols.length));
    }
    int at = 0;
    int symbol = 0;
    for (int block = 0; block < blocks; block++) {
      assertEquals(symbol, directory[2 * block + 1]);
      Iterator<Integer> bytes =
          lz4(ByteBuffer.wrap(
                  Arrays.copyOfRange(data, directory[2 * block], directory[2 * block + 2])))
              .iterator();
      while (bytes.hasNext()) {
        int code = base128(bytes);
        letters[at] = code >= 2 ? code - 2 : spellings(symbols[symbol]).get(code);
        if (code < 2 || symbolOf.getOrDefault(letters[at], 0) >= 0) {
          letters[at] += lower.get(symbol++) ? 32 : 0;
        }
        at++;
      }
    }
    assertEquals(
        List.of(letters.length, symbols.length, symbols.length),
        List.of(at, symbol, directory[2 * blocks + 1]));
    return letters;
  }

  private static int base128(Iterator<Integer> bytes) {
    int first = bytes.next();
    return first < 128 ? first : first - 128 + 128 * base128(bytes);
  }

  private List<Integer> spellings(int symbol) {
    if (kinds.contains("TEXT2")) {
      return symbolOf.keySet().stream()
          .filter(letter -> symbolOf.get(letter) == symbol && counts.get(letter) > 0)
          .map(Character::toUpperCase)
          .distinct()
          .sorted()
          .toList();
    }
    return symbolOf.keySet().stream()
        .filter(letter -> symbolOf.get(letter) == symbol)
        .sorted(Comparator.comparing(letter -> -counts.get(letter)))
        .toList();
  }

  private static List<Integer> lz4(ByteBuffer block) {
    List<Integer> out = new ArrayList<>();
    while (block.hasRemaining()) {
      int token = block.get() & 255;
      for (int literals = lz4Length(token / 16, block); literals > 0; literals--) {
        out.add(block.get() & 255);
      }
      if (block.hasRemaining()) {
        int distance = block.order(ByteOrder.LITTLE_ENDIAN).getChar();
        for (int copies = 4 + lz4Length(token % 16, block); copies > 0; copies--) {
          out.add(out.get(out.size() - distance));
        }
      }
    }
    return out;
  }

  private static int lz4Length(int nibble, ByteBuffer block) {
    int length = nibble;
    for (int more = nibble == 15 ? 255 : 0; more == 255; length += more) {
      more = block.get() & 255;
    }
    return length;
  }

  private void readRecords(Words words, int[] letters) {
    int count = words.nextInt();
    int[] rows = IntStream.generate(words::nextInt).limit(2L * count + 2).toArray();
    byte[] headers = words.bytes(rows[2 * count + 1]);
    for (int i = 0; i < count; i++) {
      int name = rows[2 * i + 1] + 4;
      int description =
          name + ByteBuffer.wrap(headers).order(ByteOrder.LITTLE_ENDIAN).getInt(name - 4);
      names.add(new String(headers, name, description - name, UTF_8));
      descriptions.add(new String(headers, description, rows[2 * i + 3] - description, UTF_8));
      records.add(Arrays.copyOfRange(letters, rows[2 * i], rows[2 * i + 2]));
    }
  }
}
