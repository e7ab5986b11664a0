package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.Alphabet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The alphabet section: which letters make each symbol, and how often each occurs. Symbols are the
 * folded letters that occur in the text, numbered from 0 in code point order.
 */
public final class SymbolTable {
  public static final int MAX_SYMBOLS = 1 << 16;
  public static final long MAX_LETTERS = 1L << 40;

  /** A letter of the alphabet that the text lacks. */
  public static final int ABSENT = -1;

  private static final List<Alphabet> CODES =
      List.of(Alphabet.DNA, Alphabet.PROTEIN, Alphabet.TEXT, Alphabet.BYTES);

  private final Folding folding;
  private final int[] letters;
  private final int[] symbols;
  private final long[] counts;
  private final long[] totals;
  private final int[] spellings;
  private final int[] latin = new int[256];
  private final long length;
  private final long wholeLength;

  /**
   * Works out the totals and the spellings.
   *
   * @param length the number of symbols of an excerpt, or a negative number for the whole text
   */
  private SymbolTable(
      Folding folding, int size, int[] letters, int[] symbols, long[] counts, long length) {
    this.folding = folding;
    this.letters = letters;
    this.symbols = symbols;
    this.counts = counts;
    totals = new long[size];
    spellings = new int[2 * size];
    long[] spelled = new long[2 * size];
    long sum = 0;
    for (int i = 0; i < letters.length; i++) {
      if (symbols[i] >= 0) {
        totals[symbols[i]] += counts[i];
        sum += counts[i];
        rankSpelling(spelled, 2 * symbols[i], letters[i], counts[i]);
      }
    }
    wholeLength = sum;
    this.length = length < 0 ? sum : length;
    for (int letter = 0; letter < latin.length; letter++) {
      latin[letter] = lookUp(letter);
    }
  }

  /** Keeps each symbol's two most frequent letters; the lower code point wins a tie. */
  private void rankSpelling(long[] spelled, int at, int letter, long count) {
    if (count > spelled[at]) {
      spelled[at + 1] = spelled[at];
      spellings[at + 1] = spelled[at] > 0 ? spellings[at] : letter;
      spelled[at] = count;
      spellings[at] = letter;
    } else if (count > spelled[at + 1]) {
      spelled[at + 1] = count;
      spellings[at + 1] = letter;
    }
  }

  /**
   * Makes the table for a text.
   *
   * @param census the count of each letter that occurs
   * @param groups maps canonical letters to the least letter of their folded group
   */
  public static SymbolTable of(
      Folding folding, SortedMap<Integer, Long> census, Map<Integer, Integer> groups) {
    SortedMap<Integer, Integer> numbers = new TreeMap<>();
    // Canonical letters are listed even if the text spells them otherwise, as queries look them up.
    SortedMap<Integer, Integer> keys = new TreeMap<>();
    for (int letter : census.keySet()) {
      int canonical = folding.canonical(letter);
      int key = groups.getOrDefault(canonical, canonical);
      keys.put(letter, key);
      if (key >= 0) {
        keys.put(canonical, key);
        numbers.put(key, 0);
      }
    }
    groups.forEach(
        (letter, key) -> {
          if (numbers.containsKey(key)) {
            keys.put(letter, key);
          }
        });
    int size = 0;
    for (Map.Entry<Integer, Integer> number : numbers.entrySet()) {
      number.setValue(size++);
    }
    return new SymbolTable(
        folding,
        size,
        keys.keySet().stream().mapToInt(letter -> letter).toArray(),
        keys.values().stream().mapToInt(key -> numbers.getOrDefault(key, -1)).toArray(),
        keys.keySet().stream().mapToLong(letter -> census.getOrDefault(letter, 0L)).toArray(),
        -1);
  }

  public static SymbolTable read(Slice slice) {
    Folding folding =
        new Folding(
            CODES.get((int) slice.get(0, 0, 3, "the alphabet")),
            slice.get(1, 0, 1, "the case flag") == 1);
    int size = (int) slice.get(2, 1, MAX_SYMBOLS, "the number of symbols");
    int entries = (int) slice.get(3, size, Character.MAX_CODE_POINT + 1, "the number of letters");
    slice.expectWords(4 + 2L * entries);
    int[] letters = new int[entries];
    int[] symbols = new int[entries];
    long[] counts = new long[entries];
    long room = MAX_LETTERS;
    for (int i = 0; i < entries; i++) {
      letters[i] = (int) slice.get(4 + 2L * i);
      symbols[i] = (int) (slice.get(4 + 2L * i) >> 32);
      counts[i] = slice.get(5 + 2L * i, 0, room, "a letter's count");
      room -= counts[i];
      if (!Character.isValidCodePoint(letters[i])
          || (i > 0 && letters[i] <= letters[i - 1])
          || symbols[i] < -1
          || symbols[i] >= size) {
        throw slice.damaged("letter " + i + " is out of order or out of range");
      }
    }
    SymbolTable table = new SymbolTable(folding, size, letters, symbols, counts, -1);
    for (long total : table.totals) {
      if (total == 0) {
        throw slice.damaged("a symbol never occurs");
      }
    }
    return table;
  }

  public SectionWriter writer() {
    long[] fields = new long[4 + 2 * letters.length];
    fields[0] = CODES.indexOf(folding.alphabet());
    fields[1] = folding.ignoreCase() ? 1 : 0;
    fields[2] = size();
    fields[3] = letters.length;
    for (int i = 0; i < letters.length; i++) {
      fields[4 + 2 * i] = (long) symbols[i] << 32 | letters[i];
      fields[5 + 2 * i] = counts[i];
    }
    return new SpooledSection(SectionType.ALPHABET, fields, List.of());
  }

  /** The table for some of the text's symbols. Its totals and shares remain those of the whole. */
  public SymbolTable forExcerpt(long excerptLength) {
    return new SymbolTable(folding, size(), letters, symbols, counts, excerptLength);
  }

  /** Whether a symbol takes two bits. */
  public boolean isQuaternary() {
    return size() <= 4;
  }

  /** The share of the text that a symbol makes up. */
  public double share(int symbol) {
    return totals[symbol] / (double) wholeLength;
  }

  public Folding folding() {
    return folding;
  }

  /** The number of distinct symbols, sigma. */
  public int size() {
    return totals.length;
  }

  /** The number of symbols in the text, n. */
  public long length() {
    return length;
  }

  /** The number of letters in the text, barriers included. */
  public long letters() {
    long sum = 0;
    for (long count : counts) {
      sum += count;
    }
    return sum;
  }

  public long total(int symbol) {
    return totals[symbol];
  }

  /** The symbol of a letter, or ABSENT, {@link Folding#BARRIER} or {@link Folding#FOREIGN}. */
  public int symbolOf(int letter) {
    return letter < latin.length ? latin[letter] : lookUp(letter);
  }

  private int lookUp(int letter) {
    int at = Arrays.binarySearch(letters, letter);
    if (at < 0) {
      int canonical = folding.canonical(letter);
      if (canonical < 0) {
        return canonical;
      }
      at = Arrays.binarySearch(letters, canonical);
    }
    return at < 0 ? ABSENT : symbols[at] < 0 ? Folding.BARRIER : symbols[at];
  }

  /**
   * Two letters for each symbol, which the text section has short codes for.
   *
   * @param caseless whether they are its first two capitals, and not its two most frequent letters
   */
  int[] spellings(boolean caseless) {
    if (!caseless) {
      return spellings;
    }
    int[] capitals = new int[spellings.length];
    for (int letter = 'Z'; letter >= 'A'; letter--) {
      int symbol = symbolOf(letter);
      if (symbol >= 0 && countOf(letter) + countOf(letter | 0x20) > 0) {
        capitals[2 * symbol + 1] = capitals[2 * symbol] == 0 ? letter : capitals[2 * symbol];
        capitals[2 * symbol] = letter;
      }
    }
    return capitals;
  }

  /** The letters of the section, in order. The caller must not change the array. */
  int[] listedLetters() {
    return letters;
  }

  /** The recorded count of a letter. */
  public long countOf(int letter) {
    int at = Arrays.binarySearch(letters, letter);
    return at < 0 ? 0 : counts[at];
  }

  /** The canonical letters of each symbol. */
  public List<String> names() {
    List<StringBuilder> names = Stream.generate(StringBuilder::new).limit(size()).toList();
    for (int i = 0; i < letters.length; i++) {
      if (symbols[i] >= 0 && folding.canonical(letters[i]) == letters[i]) {
        names.get(symbols[i]).appendCodePoint(letters[i]);
      }
    }
    return IntStream.range(0, size())
        .mapToObj(
            i ->
                names.get(i).isEmpty()
                    ? Character.toString(spellings[2 * i])
                    : names.get(i).toString())
        .toList();
  }

  /** The count of each barrier, with both cases of a letter under the capital. */
  public Map<String, Long> barriers() {
    Map<String, Long> barriers = new TreeMap<>();
    for (int i = 0; i < letters.length; i++) {
      if (symbols[i] < 0) {
        barriers.merge(Character.toString(Character.toUpperCase(letters[i])), counts[i], Long::sum);
      }
    }
    return barriers;
  }
}
