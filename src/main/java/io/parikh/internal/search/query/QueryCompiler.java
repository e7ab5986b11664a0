package io.parikh.internal.search.query;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.io.input.Letters;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.Strand;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns queries, which are written in letters, into {@link CompiledQuery}s over the symbols of one
 * index. It refuses those that the alphabet cannot serve. Not safe across threads.
 */
public final class QueryCompiler {
  private static final String BASES = Bases.LETTERS;

  private final String indexName;
  private final SymbolTable table;

  /**
   * For each symbol, the {@link #serial} number of the last term, or condition on a count, that
   * named it. It shows which terms of a query share a symbol, without being cleared between
   * queries.
   */
  private final long[] namedBy;

  /** The number of terms (conditions on a count) compiled so far, in all queries. */
  private long serial;

  /**
   * The compiled forward and reverse strand of each query seen so far, or null unless {@link
   * #remember} has been called.
   */
  private @Nullable IdentityHashMap<Query, @Nullable CompiledQuery[]> remembered;

  public QueryCompiler(SymbolTable table, String indexName) {
    this.indexName = indexName;
    this.table = table;
    namedBy = new long[table.size()];
  }

  /** Returns a new compiler for the alphabet of {@code index}. */
  public static QueryCompiler of(OpenIndex index) {
    return new QueryCompiler(index.sections().table(), index.name());
  }

  /** Returns whether this compiler's results hold for an index with the alphabet {@code other}. */
  boolean serves(SymbolTable other) {
    return table.numbersLike(other);
  }

  /** Makes {@link #compile} keep its results, and return them when it meets a query again. */
  void remember() {
    remembered = new IdentityHashMap<>();
  }

  /**
   * Returns the forward strand of {@code query}, compiled. Throws {@link InvalidQueryException} if
   * it names a letter that cannot be counted, or asks for a reverse strand that the alphabet does
   * not have.
   */
  public CompiledQuery check(Query query) {
    if (query.bothStrands()) {
      checkStrands(query.toString());
    }
    return compile(query, Strand.FORWARD);
  }

  /**
   * Throws {@link InvalidQueryException}, for the query written as {@code query}, if the index's
   * reverse strand cannot be searched: it is not DNA, or it counts two bases as one but not their
   * complements.
   */
  public void checkStrands(String query) {
    if (table.folding().alphabet() != Alphabet.DNA) {
      throw new InvalidQueryException(
          query, "only DNA has two strands, and " + indexName + " is not a dna index");
    }
    for (int first = 0; first < 4; first++) {
      for (int second = 0; second < first; second++) {
        int symbol = table.symbolOf(BASES.charAt(first));
        if (symbol >= 0
            && symbol == table.symbolOf(BASES.charAt(second))
            && table.symbolOf(BASES.charAt(3 - first))
                != table.symbolOf(BASES.charAt(3 - second))) {
          throw new InvalidQueryException(
              query,
              indexName
                  + " folds two bases but not their complements, so it cannot search the reverse strand");
        }
      }
    }
  }

  /**
   * Compiles one {@code strand} of {@code query}. The reverse strand has each base replaced by its
   * complement, and may be asked for only once {@link #check} has passed.
   */
  public CompiledQuery compile(Query query, Strand strand) {
    if (remembered == null) {
      return compileAnew(query, strand);
    }
    @Nullable CompiledQuery[] strands =
        remembered.computeIfAbsent(query, key -> new CompiledQuery[2]);
    int slot = strand == Strand.FORWARD ? 0 : 1;
    CompiledQuery known = strands[slot];
    if (known == null) {
      known = compileAnew(query, strand);
      strands[slot] = known;
    }
    return known;
  }

  private CompiledQuery compileAnew(Query query, Strand strand) {
    List<Query.Term> written = query.terms();
    CompiledQuery.Term[] terms = new CompiledQuery.Term[written.size()];
    // For each term as written, the index in "terms" of the compiled term that it went into.
    int[] placeOf = new int[terms.length];
    long firstSerial = serial + 1;
    long budget = Math.min(query.mismatches(), query.length());
    boolean disjoint = true;
    int kept = 0;
    for (int i = 0; i < terms.length; i++) {
      Query.Term term = query.isExact() ? written.get(i) : compared(written.get(i), query.length());
      int[] symbols = symbolsOf(term.letters(), strand, cause -> refusal(query, cause));
      // The number of the latest term before this one that shares a symbol with it, or -1.
      long earlier = -1;
      serial++;
      for (int symbol : symbols) {
        earlier = Math.max(earlier, namedBy[symbol] - firstSerial);
        namedBy[symbol] = serial;
      }
      if (earlier >= 0 && query.isExact()) {
        placeOf[i] = placeOf[(int) earlier];
        terms[placeOf[i]] = sum(query, terms[placeOf[i]], symbols, term);
      } else if (symbols.length == 0) {
        budget = Math.max(-1, budget - term.min());
      } else {
        disjoint &= earlier < 0;
        placeOf[i] = kept;
        terms[kept++] =
            new CompiledQuery.Term(
                symbols, term.min(), query.isExact() ? query.length() : term.max());
      }
    }
    return new CompiledQuery(
        query.length(), binding(terms, kept, query.length()), budget, disjoint, table.size());
  }

  /**
   * Returns {@code query} compiled for each strand in {@code wanted} that it asks for, leaving out
   * those on which the text of {@code sections} cannot have a match.
   *
   * @param forward its forward strand, which is compiled already
   */
  public Map<Strand, CompiledQuery> possibleStrands(
      Query query, CompiledQuery forward, Set<Strand> wanted, Sections sections) {
    if (!query.bothStrands()) {
      boolean possible = wanted.contains(Strand.FORWARD) && forward.isPossible(sections);
      return possible ? Map.of(Strand.FORWARD, forward) : Map.of();
    }
    Map<Strand, CompiledQuery> strands = new EnumMap<>(Strand.class);
    for (Strand strand : wanted) {
      CompiledQuery compiled = strand == Strand.FORWARD ? forward : compile(query, strand);
      if (compiled.isPossible(sections)) {
        strands.put(strand, compiled);
      }
    }
    return strands;
  }

  /**
   * Returns {@code term}, with a trailing {@code <} or {@code >} among its letters turned into an
   * open range. The parser reads {@code GC>=60%} as the letters {@code GC>}, since in plain text
   * the sign is a letter. In DNA and protein it is not.
   */
  private Query.Term compared(Query.Term term, long length) {
    Alphabet alphabet = table.folding().alphabet();
    int last = term.letters().length() - 1;
    int sign = "<>".indexOf(term.letters().charAt(last));
    if (sign < 0
        || last == 0
        || term.min() < term.max()
        || (alphabet != Alphabet.DNA && alphabet != Alphabet.PROTEIN)) {
      return term;
    }
    return new Query.Term(
        term.letters().substring(0, last),
        sign == 0 ? 0 : term.min(),
        sign == 0 ? term.max() : length);
  }

  /**
   * Returns the first {@code count} of {@code terms}, without those that every window of {@code
   * length} symbols meets.
   */
  private static CompiledQuery.Term[] binding(CompiledQuery.Term[] terms, int count, long length) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (terms[i].min() > 0 || terms[i].max() < length) {
        terms[kept++] = terms[i];
      }
    }
    return kept == terms.length ? terms : Arrays.copyOf(terms, kept);
  }

  /**
   * Returns {@code earlier} with the count of {@code term} added, for two terms of an exact {@code
   * query} whose letters the index stores as the same symbols. Throws {@link InvalidQueryException}
   * if {@code symbols}, those of {@code term}, overlap those of {@code earlier} only in part.
   */
  private static CompiledQuery.Term sum(
      Query query, CompiledQuery.Term earlier, int[] symbols, Query.Term term) {
    if (!Arrays.equals(earlier.symbols(), symbols)) {
      throw refusal(
          query,
          "the term '"
              + term.letters()
              + "' shares a letter with an earlier one once letters are folded; terms may overlap only after a length");
    }
    return new CompiledQuery.Term(symbols, earlier.min() + term.min(), earlier.max());
  }

  /**
   * Returns, for each symbol number, whether it is one of {@code letters}, or on the reverse {@code
   * strand} the complement of one.
   *
   * @throws IllegalArgumentException if there are no letters, or one cannot be counted
   */
  public boolean[] group(String letters, Strand strand) {
    Function<String, IllegalArgumentException> refusal =
        cause -> new IllegalArgumentException("group '" + letters + "': " + cause);
    if (letters.isEmpty()) {
      throw refusal.apply("it has no letters");
    }
    boolean[] members = new boolean[table.size()];
    for (int symbol : symbolsOf(letters, strand, refusal)) {
      members[symbol] = true;
    }
    return members;
  }

  /**
   * Returns the distinct symbol numbers of {@code letters}, or on the reverse {@code strand} of
   * their complements, in increasing order. A letter that the text lacks is left out.
   *
   * @throws InvalidQueryException for the query written as {@code query} if a letter cannot be
   *     counted
   */
  public int[] symbolsOf(String query, String letters, Strand strand) {
    return symbolsOf(letters, strand, cause -> new InvalidQueryException(query, cause));
  }

  /**
   * Returns the distinct symbol numbers of {@code letters}, or on the reverse {@code strand} of
   * their complements, in increasing order. A letter that the text lacks is left out. For one that
   * cannot be counted, it throws the exception that {@code refusal} makes from the reason.
   */
  private int[] symbolsOf(
      String letters, Strand strand, Function<String, IllegalArgumentException> refusal) {
    int[] symbols = new int[letters.length()];
    int count = 0;
    for (int at = 0; at < letters.length(); ) {
      int letter = letters.codePointAt(at);
      at += Character.charCount(letter);
      int symbol = table.symbolOf(letter);
      if (symbol < SymbolTable.ABSENT) {
        throw refusal.apply(
            "the letter "
                + Letters.describe(letter)
                + " "
                + table.folding().objection(symbol)
                + (letter == '<' || letter == '>'
                    ? "; a comparison needs a length, as in 200:GC>=60%"
                    : ""));
      }
      if (strand == Strand.REVERSE) {
        symbol =
            table.symbolOf(
                BASES.charAt(3 - Math.max(0, BASES.indexOf(table.folding().canonical(letter)))));
      }
      if (symbol >= 0) {
        symbols[count++] = symbol;
      }
    }
    return count == 1 && symbols.length == 1
        ? symbols
        : Arrays.stream(symbols, 0, count).sorted().distinct().toArray();
  }

  private static InvalidQueryException refusal(Query query, String cause) {
    return new InvalidQueryException(query.toString(), cause);
  }
}
