package io.parikh.internal.index.text;

import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the letters of the records in order, once the alphabet is known, and writes the sections of
 * an index that hold the text. All other sections are derived from those.
 */
public final class TextEncoder {
  private final SymbolTable table;
  private final Records.Spool records;
  private final Stretches.Spool stretches;
  private final Symbols.Packer packer;
  private final TextSpool text;
  private final @Nullable MarkSpool lowerCase;
  private final @Nullable MarkSpool ambiguous;

  /** For each letter below 256, what {@link SymbolTable#symbolOf} gives. */
  private final int[] symbolOf = new int[256];

  /**
   * For each ASCII letter that has a symbol, the code under which {@link OriginalText} stores it:
   * see {@link TextSpool#codeOf}. It is negative for other bytes, and if the code is over 127.
   */
  private final byte[] codes = new byte[256];

  private final BaseSpool spool;

  /**
   * Reads the bases that were packed while the input was read ({@link #spool}) back as letters. It
   * is null if those packed bases and their case serve unchanged as the index's sections, which
   * then need no writing.
   */
  private final BaseSpool.@Nullable Reader spooled;

  private long record = -1;
  private long recordStart;
  private long letters;
  private long symbols;
  private boolean inStretch;
  private int lastLetter;

  /**
   * The text after encoding, from which the search structures are derived.
   *
   * @param records the number of records
   * @param sections the writers of the sections that hold the text: its alphabet, records,
   *     stretches, symbols, original letters, and any marks of case and of ambiguity codes
   */
  public record Encoded(
      Symbols symbols, long records, Stretches stretches, List<SectionWriter> sections) {}

  /**
   * Prepares to encode a text whose alphabet is {@code table}, into temporary files of {@code
   * workspace}.
   *
   * @param records has the records' names, and receives their starts
   * @param spool the letters A, C, G and T that were packed into two bits each while the input was
   *     read
   */
  public TextEncoder(Workspace workspace, SymbolTable table, Records.Spool records, BaseSpool spool)
      throws IOException {
    this.table = table;
    this.records = records;
    this.spool = spool;
    stretches = new Stretches.Spool(workspace);
    Bases bases = new Bases(table);
    text = new TextSpool(workspace, table, bases.anyMasked());
    for (int letter = 0; letter < codes.length; letter++) {
      symbolOf[letter] = table.symbolOf(letter);
      codes[letter] =
          (byte)
              (letter < 0x80 && symbolOf[letter] >= 0 ? text.codeOf(letter, symbolOf[letter]) : -1);
    }
    boolean adopted = canAdoptSpool();
    spooled = adopted ? null : spool.new Reader();
    packer = adopted ? spool.packer : new Symbols.Packer(workspace.newFile(), table);
    lowerCase =
        !bases.anyMasked()
            ? null
            : adopted ? spool.lowerCase : new MarkSpool(SectionType.CASE, workspace);
    ambiguous = bases.anyAmbiguous() ? new MarkSpool(SectionType.AMBIGUOUS, workspace) : null;
  }

  /**
   * Returns whether the bases packed while reading ({@link #spool}) can serve unchanged as the
   * symbols section. They must be all of the text's symbols, already under their final numbers, and
   * {@link OriginalText} must store each of A, C, G and T as code 0, its symbol's usual letter.
   */
  private boolean canAdoptSpool() {
    boolean plain = table.size() == 4 && table.length() == spool.count();
    for (char letter : "ACGTUacgtu".toCharArray()) {
      plain &=
          table.countOf(letter) == 0
              || (symbolOf[letter] == Bases.of(letter)
                  && (codes[letter] == 0 || (letter | 0x20) == 'u'));
    }
    return plain;
  }

  /** Returns the number of letters appended so far, barriers such as N included. */
  public long letters() {
    return letters;
  }

  /**
   * Appends to the text the next {@code count} bases of the {@link BaseSpool}, which holds those
   * that were packed while the input was read.
   */
  public void spooledBases(int count) throws IOException {
    if (spooled == null) {
      enterStretch();
      text.repeat(0, count, true);
      symbols += count;
      letters += count;
      return;
    }
    for (int left = count; left > 0; ) {
      spooled.refill();
      int end = letters(spooled.letters, spooled.at, Math.min(spooled.end, spooled.at + left));
      left -= end - spooled.at;
      spooled.at = end;
    }
  }

  /**
   * Appends {@code letter} to the text in place of the next base of the {@link BaseSpool}. It is
   * for a base that was packed as one letter but that the input had as another, such as U for T.
   */
  public void spooledBaseAs(int letter) throws IOException {
    if (spooled != null) {
      spooled.refill();
      spooled.at++;
    }
    letter(letter);
  }

  /** Appends {@code times} more copies of the letter that was appended last. */
  public void repeatLast(int times) throws IOException {
    int letter = lastLetter;
    if (letter < 0x7E && symbolOf[letter] == Folding.BARRIER && !isMarkedAmbiguous(letter)) {
      text.repeat(text.codeOf(letter, Folding.BARRIER), times, false);
      letters += times;
      return;
    }
    for (int i = 0; i < times; i++) {
      letter(letter);
    }
  }

  public void beginRecord() throws IOException {
    records.addStart(letters);
    record++;
    recordStart = letters;
    inStretch = false;
  }

  /**
   * Appends the code point {@code letter} to the text, or drops it if the alphabet does not allow
   * it. That happens to line ends in input that was read as plain text and turned out to be DNA.
   */
  public void letter(int letter) throws IOException {
    lastLetter = letter;
    int symbol = table.symbolOf(letter);
    if (symbol == Folding.FOREIGN) {
      return;
    }
    if (symbol >= 0) {
      enterStretch();
      if (spooled != null) {
        writeSymbol(letter, symbol);
      }
      symbols++;
    } else if (ambiguous != null && Bases.isAmbiguous(letter)) {
      ambiguous.markBits(letters, 1);
    }
    inStretch = symbol >= 0;
    text.append(letter, symbol);
    letters++;
  }

  private void writeSymbol(int letter, int symbol) throws IOException {
    packer.append(symbol);
    if (lowerCase != null && Bases.isMasked(letter)) {
      lowerCase.markBits(symbols, 1);
    }
  }

  private boolean isMarkedAmbiguous(int barrier) {
    return ambiguous != null && Bases.isAmbiguous(barrier);
  }

  /**
   * Appends one or more letters from the start of {@code source[from, to)} to the text, and returns
   * the index of the first byte that it left. {@code source[from]} must be ASCII.
   */
  public int letters(byte[] source, int from, int to) throws IOException {
    if (codes[source[from]] < 0) {
      letter(source[from]);
      return from + 1;
    }
    int end = commonSymbols(source, from, to);
    lastLetter = source[end - 1];
    return end;
  }

  /**
   * Appends letters from the start of {@code source[from, to)} to the text, and returns the index
   * after the last. It stops at a byte whose entry in {@link #codes} is negative, such as a
   * barrier, or when a block of the {@link OriginalText} is full.
   */
  private int commonSymbols(byte[] source, int from, int to) throws IOException {
    int end = text.append(source, from, to, codes);
    enterStretch();
    packer.append(source, from, end, symbolOf);
    for (int at = from; lowerCase != null && at < end; at += 64) {
      long lower = 0;
      for (int i = Math.min(end, at + 64) - 1; i >= at; i--) {
        lower = lower << 1 | (source[i] >>> 5 & 1);
      }
      lowerCase.markBits(symbols + at - from, lower);
    }
    symbols += end - from;
    letters += end - from;
    return end;
  }

  private void enterStretch() throws IOException {
    if (!inStretch) {
      stretches.begin(symbols, record, letters - recordStart);
      inStretch = true;
    }
  }

  public Encoded finish() throws IOException {
    records.addStart(letters);
    Symbols packed = new Symbols(packer.finish(), table);
    Stretches found = stretches.finish(symbols, records.count());
    List<SectionWriter> sections =
        new ArrayList<>(
            List.of(
                table.writer(), records.finish(), found.writer(), packed.writer(), text.finish()));
    if (lowerCase != null) {
      sections.add(lowerCase.finish(symbols));
    }
    if (ambiguous != null) {
      sections.add(ambiguous.finish(letters));
    }
    return new Encoded(packed, records.count(), found, sections);
  }
}
