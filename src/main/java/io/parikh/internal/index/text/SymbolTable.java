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
 * The alphabet of one index: which letters are stored as which symbol, and how often each occurs. A
 * symbol is a number from 0 for a class of letters that count as the same, such as t, T, u and U in
 * DNA. Only classes that occur in the text have one, in the order of their code points. See {@code
 * ALPH} in format-spec.md.
 */
public final class SymbolTable {
  public static final int MAX_SYMBOLS = 1 << 16;
  public static final long MAX_LETTERS = 1L << 40;

  /**
   * The result of {@link #symbolOf} for a letter that the alphabet allows, but that has no symbol
   * because the text never uses it.
   */
  public static final int ABSENT = -1;

  /** The alphabets, each at the index that stands for it in the file. */
  private static final List<Alphabet> CODES =
      List.of(Alphabet.DNA, Alphabet.PROTEIN, Alphabet.TEXT, Alphabet.BYTES);

  private final Folding folding;

  /**
   * The code points that the table lists, in increasing order. {@code symbols} and {@code counts}
   * give the symbol of each, or -1 for a barrier, and how often it occurs.
   */
  private final int[] letters;

  private final int[] symbols;
  private final long[] counts;
  private final long[] totals;

  /**
   * At {@code 2 * s} and {@code 2 * s + 1}, the most and the second most frequent letter of symbol
   * s. A symbol with one letter has it twice.
   */
  private final int[] spellings;

  /** The result of {@link #symbolOf} for each code point below 256, worked out in advance. */
  private final int[] latin = new int[256];

  private final long length;

  /**
   * The number of symbols in the whole text, even if this table describes only some regions copied
   * out of it (see {@link #forExcerpt}).
   */
  private final long wholeLength;

  /**
   * Creates a table of {@code size} symbols, in which {@code letters[i]} is stored as {@code
   * symbols[i]} and occurs {@code counts[i]} times.
   *
   * @param length what {@link #length} is to return, or a negative number for the sum of the
   *     symbols' counts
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

  /**
   * Enters {@code letter}, which occurs {@code count} times, into {@code spellings[at]} or {@code
   * spellings[at + 1]} if it is among the two most frequent letters of its symbol so far. The
   * earlier letter wins a tie.
   *
   * @param spelled the counts of the letters that {@code spellings} now holds, which this updates
   *     too
   */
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
   * Assigns symbols to the letters of a text that is being indexed.
   *
   * @param census maps each code point in the text to the number of times that it occurs
   * @param groups the letters that the user folds together, as a map from each to the lowest of its
   *     group, such as L to I. All are results of {@link Folding#canonical}.
   */
  public static SymbolTable of(
      Folding folding, SortedMap<Integer, Long> census, Map<Integer, Integer> groups) {
    SortedMap<Integer, Integer> numbers = new TreeMap<>();
    // Maps each letter to the lowest canonical letter of those that share its symbol, or to a
    // negative number if it is a barrier. It also lists the canonical letters that the text lacks,
    // such as T for a text with only t, because queries look those up.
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

  /** Decodes the alphabet section in {@code slice} onto the heap, and throws if it is damaged. */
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

  /**
   * Returns a table for {@code excerptLength} symbols that were copied out of this text. Only
   * {@link #length} differs: {@link #total} and {@link #share} still describe the whole text.
   */
  public SymbolTable forExcerpt(long excerptLength) {
    return new SymbolTable(folding, size(), letters, symbols, counts, excerptLength);
  }

  /** Whether there are at most four distinct symbols, so that each is stored in two bits. */
  public boolean isQuaternary() {
    return size() <= 4;
  }

  /** Returns the fraction, from 0 to 1, of the text's symbols that are {@code symbol}. */
  public double share(int symbol) {
    return totals[symbol] / (double) wholeLength;
  }

  public Folding folding() {
    return folding;
  }

  /**
   * Returns the number of distinct symbols, such as 4 for ordinary DNA. The symbols are 0 to {@code
   * size() - 1}.
   */
  public int size() {
    return totals.length;
  }

  /** Returns the length of the text in symbols, which leaves out barriers such as N. */
  public long length() {
    return length;
  }

  /** Returns the length of the text in letters, which includes barriers such as N. */
  public long letters() {
    long sum = 0;
    for (long count : counts) {
      sum += count;
    }
    return sum;
  }

  /** Returns how often {@code symbol} occurs in the whole text. */
  public long total(int symbol) {
    return totals[symbol];
  }

  /**
   * Returns the symbol under which the code point {@code letter} is stored. A letter without one
   * gives a negative number: {@link #ABSENT} if the text lacks it, {@link Folding#BARRIER} if it is
   * never matched, or {@link Folding#FOREIGN} if the alphabet does not allow it.
   */
  public int symbolOf(int letter) {
    return letter < latin.length ? latin[letter] : lookUp(letter);
  }

  /**
   * Returns whether this table and {@code other} store every letter as the same symbol number, so
   * that {@link #symbolOf} gives the same results in both.
   */
  public boolean numbersLike(SymbolTable other) {
    return folding.isSameAs(other.folding)
        && agreesOnItsLetters(other)
        && other.agreesOnItsLetters(this);
  }

  private boolean agreesOnItsLetters(SymbolTable other) {
    for (int letter : letters) {
      if (symbolOf(letter) != other.symbolOf(letter)) {
        return false;
      }
    }
    return true;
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
   * Returns the two usual letters of each symbol s, at {@code 2 * s} and {@code 2 * s + 1}. {@link
   * OriginalText} stores those as the codes 0 and 1.
   *
   * @param caseless false for the symbol's two most frequent letters; true, when case is stored
   *     separately, for the alphabetically first two of its capitals that occur in either case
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

  /**
   * Returns, in increasing order, the code points that occur in the text, with the letter that
   * represents each (T for u in DNA) and any that the user folded into the same symbol. The caller
   * must not change the array.
   */
  int[] listedLetters() {
    return letters;
  }

  /**
   * Returns how often exactly the code point {@code letter} occurs in the text, so a and A are
   * counted separately.
   */
  public long countOf(int letter) {
    int at = Arrays.binarySearch(letters, letter);
    return at < 0 ? 0 : counts[at];
  }

  /**
   * Returns a label for each symbol, made of its canonical letters: "A", or "IL" if I and L are
   * folded together.
   */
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

  /**
   * Returns how often each barrier, a letter such as N that is never matched, occurs in the text.
   * The keys are capitals, and count both cases.
   */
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
