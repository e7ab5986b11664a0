package io.parikh.internal.text;

import io.parikh.internal.store.Workspace;
import java.io.IOException;
import java.util.List;

/** Turns the letters of the records into the sections from which all others are derived. */
public final class TextEncoder {
  private final SymbolTable table;
  private final Records.Spool records;
  private final Stretches.Spool stretches;
  private final Symbols.Packer packer;
  private final OriginalText.Spool text;
  private long record = -1;
  private long recordStart;
  private long letters;
  private long symbols;
  private boolean inStretch;

  /**
   * The encoded text.
   *
   * @param sections the writers of the alphabet, records, stretches, symbols and text
   */
  public record Encoded(
      Symbols symbols, long records, long stretches, List<SectionWriter> sections) {}

  public TextEncoder(Workspace workspace, SymbolTable table, Records.Spool records)
      throws IOException {
    this.table = table;
    this.records = records;
    stretches = new Stretches.Spool(workspace);
    packer = new Symbols.Packer(workspace.newFile(), table);
    text = new OriginalText.Spool(workspace, table);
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
      if (!inStretch) {
        stretches.begin(symbols, record, letters - recordStart);
      }
      packer.append(symbol);
      symbols++;
    }
    inStretch = symbol >= 0;
    text.append(letter, symbol);
    letters++;
  }

  public Encoded finish() throws IOException {
    records.addStart(letters);
    Symbols packed = packer.finish();
    long stretchCount = stretches.count();
    return new Encoded(
        packed,
        records.count(),
        stretchCount,
        List.of(
            table.writer(),
            records.finish(),
            stretches.finish(symbols),
            packed.writer(),
            text.finish()));
  }
}
