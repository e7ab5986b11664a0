package io.parikh.internal.regionfile;

import io.parikh.internal.input.Findings;
import io.parikh.internal.table.Line;
import io.parikh.internal.table.LineFile;
import io.parikh.internal.table.Separator;
import io.parikh.model.InvalidInputException;
import io.parikh.model.RegionRow;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a file of regions, and holds each to the records of an index. */
public final class RegionFile implements Closeable {
  private final String name;
  private final Catalog catalog;
  private final Rules rules;
  private final LineFile file;
  private final RegionLayout layout;
  private final boolean isBed;
  private final PlainBed plain;
  private final Findings invalid = new Findings();
  private final Findings unknown = new Findings();
  private final Findings clipped = new Findings();
  private final Findings doubtful = new Findings();
  private @Nullable RegionLayout declared;
  private long lastLine = Long.MAX_VALUE;
  private long placed;

  // The record of the row before, and its length.
  private String checkedName = "";
  private long checkedEnd = -1;
  private @Nullable InvalidInputException misspelled;
  private boolean ended;

  /**
   * How to read.
   *
   * @param exclusions whether the list is made for a whole assembly, of which the index may have a
   *     part
   */
  public record Rules(
      @Nullable Charset encoding,
      boolean skipInvalid,
      boolean exclusions,
      Consumer<String> warnings) {}

  public RegionFile(InputStream stream, String name, Catalog catalog, Rules rules)
      throws IOException {
    this.name = name;
    this.catalog = catalog;
    this.rules = rules;
    plain = new PlainBed(name);
    file = new LineFile(stream, name, rules.encoding(), rules.warnings(), this::comment);
    try {
      file.head();
      layout =
          LayoutGuess.of(
              file, catalog, declared, notice -> rules.warnings().accept(name + ": " + notice));
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
    isBed = layout.isPlainBed();
  }

  private void comment(Line line) {
    declared = declared == null ? LayoutGuess.declaredBy(line.text()) : declared;
    // GFF3 may end with the sequences themselves.
    lastLine = line.text().startsWith("##FASTA") ? Math.min(lastLine, line.number()) : lastLine;
  }

  /** Returns null at the end, after one warning of all that was skipped or cut. */
  public @Nullable RegionRow next() throws IOException {
    while (!ended) {
      Line line = file.next();
      if (line == null
          || (layout.format() == RegionLayout.Format.GFF && line.number() > lastLine)) {
        finish();
        break;
      }
      try {
        RegionLine row = place(line);
        if (row != null) {
          placed++;
          return row;
        }
      } catch (IllegalArgumentException e) {
        if (!rules.skipInvalid()) {
          throw file.error(line, e.getMessage());
        }
        invalid.add("line " + line.number() + ": " + e.getMessage());
      }
    }
    return null;
  }

  private @Nullable RegionLine place(Line line) {
    RegionLine row = isBed ? plain.parse(line) : null;
    try {
      row =
          row == null ? layout.parse(name, line, catalog, rules.exclusions(), doubtful::add) : row;
    } catch (IllegalArgumentException e) {
      if (LayoutGuess.isNoise(line.text())
          && !catalog.has(Separator.TAB.split(line.text()).get(0))) {
        return null;
      }
      throw e;
    }
    if (!rules.exclusions()) {
      if (row.end() > checkedEnd || !row.recordName().equals(checkedName)) {
        checkedEnd = catalog.check(row.recordName(), row.end());
        checkedName = row.recordName();
      }
      return row;
    }
    long length = catalog.lengths().applyAsLong(row.recordName());
    if (length < 0) {
      if (misspelled == null && placed == 0 && catalog.respelled(row.recordName()) != null) {
        misspelled =
            file.error(
                line, "none of the list's names is known: " + catalog.unknown(row.recordName()));
      }
      unknown.add(row.recordName());
      return null;
    }
    if (row.end() > length) {
      clipped.add("line " + line.number());
    }
    return row.clippedTo(length);
  }

  private void finish() throws IOException {
    ended = true;
    close();
    if (misspelled != null && placed == 0) {
      throw misspelled;
    }
    StringJoiner news = new StringJoiner(", and ", name + ": ", "").setEmptyValue("");
    if (invalid.count() > 0) {
      news.add("skipped " + invalid.summary("invalid region", "invalid regions"));
    }
    if (unknown.count() > 0) {
      news.add(
          "ignored "
              + unknown.summary("region with an unknown name", "regions with unknown names"));
    }
    if (clipped.count() > 0) {
      news.add(
          "clipped "
              + clipped.summary("region at its record's end", "regions at their records' ends"));
    }
    if (doubtful.count() > 0) {
      news.add("had to choose for " + doubtful.summary("region", "regions"));
    }
    if (news.length() > 0) {
      rules.warnings().accept(news.toString());
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
