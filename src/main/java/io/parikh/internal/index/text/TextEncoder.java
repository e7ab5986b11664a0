package io.parikh.internal.index.text;

import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the letters of the records into the sections from which all others are derived. */
public final class TextEncoder {
  private final SymbolTable table;
  private final Records.Spool records;
  private final Stretches.Spool stretches;
  private final Symbols.Packer packer;
  private final TextSpool text;
  private final @Nullable MarkSpool lowerCase;
  private final @Nullable MarkSpool ambiguous;

  // For each byte that is an ASCII symbol, its number and its code in the text. Others have code
  // -1.
  private final int[] symbolOf = new int[256];
  private final byte[] codes = new byte[256];
  private final boolean takesBases;

  private long record = -1;
  private long recordStart;
  private long letters;
  private long symbols;
  private boolean inStretch;

  /**
   * The encoded text.
   *
   * @param sections the writers of the alphabet, records, stretches, symbols, text and marks
   */
  public record Encoded(
      Symbols symbols, long records, Stretches stretches, List<SectionWriter> sections) {}

  public TextEncoder(Workspace workspace, SymbolTable table, Records.Spool records)
      throws IOException {
    this.table = table;
    this.records = records;
    stretches = new Stretches.Spool(workspace);
    packer = new Symbols.Packer(workspace.newFile(), table);
    Bases bases = new Bases(table);
    text = new TextSpool(workspace, table, bases.anyMasked());
    lowerCase = bases.anyMasked() ? new MarkSpool(SectionType.CASE, workspace) : null;
    ambiguous = bases.anyAmbiguous() ? new MarkSpool(SectionType.AMBIGUOUS, workspace) : null;
    for (int letter = 0; letter < codes.length; letter++) {
      symbolOf[letter] = table.symbolOf(letter);
      codes[letter] =
          (byte)
              (letter < 0x80 && symbolOf[letter] >= 0 ? text.codeOf(letter, symbolOf[letter]) : -1);
    }
    takesBases = hasPlainBases();
  }

  /**
   * Whether A, C, G and T are the only symbols, in that order, and the text spells each in its
   * usual way.
   */
  private boolean hasPlainBases() {
    boolean plain = table.size() == 4;
    for (char letter : "ACGTacgt".toCharArray()) {
      plain &=
          table.countOf(letter) == 0
              || (symbolOf[letter] == Bases.of(letter) && codes[letter] == 0);
    }
    return plain;
  }

  /** Whether {@link #bases} may be used. */
  public boolean takesBases() {
    return takesBases;
  }

  /**
   * Takes groups of 64 bases, each as two words of codes and a word with a bit for each in lower
   * case. It overwrites them.
   */
  public void bases(long[] words, int from, int groups) throws IOException {
    enterStretch();
    for (int group = 0; group < groups; group++) {
      if (lowerCase != null) {
        lowerCase.markBits(symbols + 64L * group, words[from + 3 * group + 2]);
      }
      words[from + 2 * group] = words[from + 3 * group];
      words[from + 2 * group + 1] = words[from + 3 * group + 1];
    }
    packer.appendWords(words, from, 2 * groups);
    symbols += 64L * groups;
    text.repeat(0, 64 * groups, true);
    letters += 64L * groups;
  }

  public void beginRecord() throws IOException {
    records.addStart(letters);
    record++;
    recordStart = letters;
    inStretch = false;
  }

  /** Takes the next letter. Line ends kept while the alphabet was unknown fall away here. */
  public void letter(int letter) throws IOException {
    int symbol = table.symbolOf(letter);
    if (symbol == Folding.FOREIGN) {
      return;
    }
    if (symbol >= 0) {
      enterStretch();
      packer.append(symbol);
      if (lowerCase != null && Bases.isMasked(letter)) {
        lowerCase.markBits(symbols, 1);
      }
      symbols++;
    } else if (ambiguous != null && Bases.isAmbiguous(letter)) {
      ambiguous.markBits(letters, 1);
    }
    inStretch = symbol >= 0;
    text.append(letter, symbol);
    letters++;
  }

  /**
   * Takes at least one letter of a range that starts with an ASCII letter, and returns where it
   * stopped.
   */
  public int letters(byte[] source, int from, int to) throws IOException {
    if (codes[source[from]] >= 0) {
      return commonSymbols(source, from, to);
    }
    int letter = source[from];
    if (symbolOf[letter] != Folding.BARRIER || (letter | 0x20) != 'n') {
      letter(letter);
      return from + 1;
    }
    int end = from;
    while (end < to && source[end] == letter) {
      end++;
    }
    text.repeat(text.codeOf(letter, Folding.BARRIER), end - from, false);
    letters += end - from;
    inStretch = false;
    return end;
  }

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
    Symbols packed = packer.finish();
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
