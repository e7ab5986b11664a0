package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import io.parikh.internal.message.Message;
import io.parikh.internal.work.LazyStreams;
import io.parikh.model.InvalidInputException;
import io.parikh.model.RegionRow;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the rows of a file of regions, each parsed and checked against the names and lengths of
 * an index's records.
 */
public final class RegionFile implements LazyStreams.Reader<RegionRow>, Closeable {
  private final String name;
  private final Catalog catalog;
  private final RegionRules rules;
  private final TableFile file;
  private final Notice notice;
  private final Declarations declared = new Declarations();
  private final Findings invalid = new Findings();
  private final RegionLayout layout;
  private final Placement placement;

  // Helpers for plain BED, for GFF and for rows written as NAME:START-END. Each is null for a file
  // of another kind.
  private final @Nullable PlainBed plain;
  private final @Nullable GffRows gff;
  private final @Nullable TypedCells typed;

  /**
   * The general parser of rows. It is null until a row needs it, so that plain BED does not load
   * its class.
   */
  private @Nullable RowParser parser;

  /**
   * The input stream if {@link #open} opened it, to be closed with this object. Null if the caller
   * supplied it.
   */
  private @Nullable InputStream owned;

  private boolean ended;

  /**
   * Reads the first rows of {@code stream} to decide which column holds what, and warns of what was
   * assumed. The stream is never closed.
   *
   * @param name what messages call the stream
   * @throws InvalidInputException if the layout is unclear
   */
  public RegionFile(InputStream stream, String name, Catalog catalog, RegionRules rules)
      throws IOException {
    this.name = name;
    this.catalog = catalog;
    this.rules = rules;
    notice = new Notice(name, rules.warnings());
    file = new TableFile(stream, name, rules.encoding(), rules.warnings());
    file.onComment(declared);
    try {
      Head head = declared.skipPreamble(file);
      layout = new LayoutGuess(name, file, declared, catalog, rules).settle(head, notice);
      typed = layout.isTyped() ? TypedCells.of(head.rows(), catalog) : null;
      gff = isGff(head) ? new GffRows(catalog, rules) : null;
      notice.send();
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
    plain = layout.isPlainBed() && !rules.split() ? new PlainBed(name, layout) : null;
    placement = new Placement(catalog, rules.exclusions(), gff);
  }

  /**
   * Returns whether the file, whose first rows are {@code head}, is GFF or GTF. If the user chose
   * the columns, the layout does not tell, so the rows are examined.
   */
  private boolean isGff(Head head) {
    if (rules.columns().isEmpty()) {
      return layout.format() == RegionLayout.Format.GFF;
    }
    return head.rows().stream().anyMatch(row -> GffRows.hasShape(Separator.TAB.split(row.text())));
  }

  /**
   * Opens the file of regions at {@code path}, and reads its first rows to decide which column
   * holds what. Closing the result closes the file.
   */
  public static RegionFile open(Path path, Catalog catalog, RegionRules rules) throws IOException {
    InputStream stream = Files.newInputStream(path);
    try {
      RegionFile file = new RegionFile(stream, path.toString(), catalog, rules);
      file.owned = stream;
      return file;
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  /**
   * Returns the rows as a lazy stream. The file is closed when that stream ends, fails or is
   * closed.
   */
  public Stream<RegionRow> rows() {
    return LazyStreams.reading(this, this);
  }

  /**
   * Returns the next region. At the end of the file it warns of the rows that were skipped or
   * clipped, and returns null.
   */
  @Override
  public @Nullable RegionRow next() throws IOException {
    while (!ended) {
      Line line = file.next();
      if (line == null || (gff != null && declared.isInFasta(line))) {
        finish();
        break;
      }
      try {
        RegionLine row = plain == null ? null : plain.parse(line);
        row = row == null ? parse(line) : row;
        row = row == null ? null : placement.place(row);
        if (row != null) {
          return row;
        }
      } catch (IllegalArgumentException e) {
        if (!rules.skipInvalid()) {
          throw file.error(line, Message.from(e));
        }
        invalid.add(Message.of("line ", line.number(), ": ", Message.from(e)));
      }
    }
    return null;
  }

  /** Returns the region of {@code line}, or null if the line is to be passed over. */
  private @Nullable RegionLine parse(Line line) {
    if (parser == null) {
      parser = new RowParser(name, layout, catalog, rules, typed);
    }
    return gff == null || gff.isWanted(line) ? parser.parse(line) : null;
  }

  private void finish() throws IOException {
    ended = true;
    close();
    notice.count("skipped", invalid, "invalid region", "invalid regions");
    if (parser != null) {
      parser.report(notice);
    }
    if (gff != null) {
      gff.report(notice);
    }
    placement.report(file, notice);
    notice.send();
  }

  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      if (owned != null) {
        owned.close();
      }
    }
  }
}
