package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.LineFile;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.InvalidInputException;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.Strand;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a file of regions, and holds each to the records of an index. */
public final class RegionFile implements Closeable {
  private static final int GFF_TYPE = 2;
  private static final int GFF_ATTRIBUTES = 8;

  private final String name;
  private final Catalog catalog;
  private final RegionRules rules;
  private final LineFile file;
  private final LayoutGuess guess;
  private final RegionLayout layout;
  private final @Nullable PlainBed plain;
  private final Findings invalid = new Findings();
  private final Findings unknown = new Findings();
  private final Findings clipped = new Findings();
  private final Findings doubtful = new Findings();
  private final Findings telomeres = new Findings();
  private final Findings otherTypes = new Findings();
  private final Findings wholeRecords = new Findings();
  private final Set<String> circular = new HashSet<>();
  private long lastLine = Long.MAX_VALUE;
  private long placed;
  private boolean anyLetters;

  // The record of the row before: as the file names it, as the index does, and its length.
  private String writtenName = "";
  private String recordName = "";
  private long recordLength = -1;

  private @Nullable InvalidInputException misspelled;
  private boolean ended;

  public RegionFile(InputStream stream, String name, Catalog catalog, RegionRules rules)
      throws IOException {
    this.name = name;
    this.catalog = catalog;
    this.rules = rules;
    guess = new LayoutGuess(name, catalog, rules);
    file =
        new LineFile(
            stream,
            name,
            rules.encoding(),
            rules.warnings(),
            comment -> {
              guess.comment(comment);
              // GFF3 may end with the sequences themselves.
              lastLine =
                  comment.text().startsWith("##FASTA")
                      ? Math.min(lastLine, comment.number())
                      : lastLine;
            });
    try {
      layout = guess.settle(file);
    } catch (Throwable e) {
      file.close();
      throw e;
    }
    plain = layout.isPlainBed() && !rules.split() ? new PlainBed(name, layout) : null;
  }

  private boolean isGff() {
    return layout.format() == RegionLayout.Format.GFF;
  }

  /** Returns null at the end, after one warning of all that was skipped or cut. */
  public @Nullable RegionRow next() throws IOException {
    while (!ended) {
      Line line = file.next();
      if (line == null || (isGff() && (line.number() > lastLine || line.text().startsWith(">")))) {
        finish();
        break;
      }
      try {
        RegionLine row = plain == null ? null : plain.parse(line);
        row = row == null ? parse(line) : row;
        row = row == null ? null : place(row);
        if (row != null) {
          placed++;
          anyLetters |= row.end() > row.start();
          return row;
        }
      } catch (IllegalArgumentException e) {
        if (!rules.skipInvalid()) {
          throw file.error(line, Message.from(e));
        }
        invalid.add(Message.of("line " + line.number() + ": ", Message.from(e)));
      }
    }
    return null;
  }

  /** Returns null for a line that is to be passed over. */
  private @Nullable RegionLine parse(Line line) {
    if ((isGff() && !isWantedFeature(line))
        || (layout.format() == RegionLayout.Format.VCF && isTelomere(line))) {
      return null;
    }
    try {
      return layout.isTyped()
          ? typed(line)
          : layout.parse(
              name,
              line,
              catalog,
              rules,
              remark -> doubtful.add("line " + line.number() + ": " + remark));
    } catch (IllegalArgumentException e) {
      if (LayoutGuess.isNoise(line.text())
          && !catalog.has(Separator.TAB.split(line.text()).get(0))) {
        return null;
      }
      throw e;
    }
  }

  private boolean isWantedFeature(Line line) {
    if (rules.features().isEmpty() && !line.text().contains("Is_circular=true")) {
      return true;
    }
    List<String> cells = layout.cells(line.text());
    if (CellText.at(cells, GFF_ATTRIBUTES).contains("Is_circular=true")) {
      circular.add(catalog.resolve(cells.get(0)));
    }
    boolean wanted =
        rules.features().isEmpty()
            || !layout.fits(cells)
            || rules.features().contains(cells.get(GFF_TYPE));
    if (!wanted && placed == 0) {
      otherTypes.add(cells.get(GFF_TYPE));
    }
    return wanted;
  }

  /** VCF puts a telomere at position 0, or one past the end. */
  private boolean isTelomere(Line line) {
    List<String> cells = layout.cells(line.text());
    long position = layout.fits(cells) ? CellText.positionOrNone(cells.get(1)) : -1;
    boolean telomere =
        layout.first() == 1
            && position >= 0
            && (position == 0 || position == catalog.lengthOrNone(cells.get(0)) + 1);
    if (telomere) {
      telomeres.add("line " + line.number());
    }
    return telomere;
  }

  private RegionLine typed(Line line) {
    String text = guess.typedCell(line.text());
    boolean points = layout.format() == RegionLayout.Format.POINTS;
    Region region =
        RegionText.parse(text, catalog, doubtful::add, rules.exclusions(), points, layout.first());
    if (!points && RegionText.hasPoint(text) && !catalog.names(text)) {
      doubtful.add(
          "'"
              + text
              + "' is read as reaching to its record's end, and one position is "
              + text
              + "-"
              + (region.start() + 1));
    }
    return new RegionLine(
        name,
        new Line(line.number(), region.recordName() + "\t" + region.start() + "\t" + region.end()),
        Separator.TAB,
        layout,
        region.recordName(),
        region.start(),
        region.end(),
        null,
        Strand.FORWARD,
        null);
  }

  /** Gives a row the index's name for its record, and returns null if an exclusion lies in none. */
  private @Nullable RegionLine place(RegionLine parsed) {
    if (!parsed.recordName().equals(writtenName)) {
      String known =
          catalog.has(parsed.recordName())
              ? parsed.recordName()
              : catalog.resolve(parsed.recordName());
      recordLength = catalog.lengths().applyAsLong(known);
      recordName = known;
      writtenName = parsed.recordName();
    }
    RegionLine row = recordName.equals(writtenName) ? parsed : parsed.on(recordName);
    if (layout.format() == RegionLayout.Format.SIZES
        && recordLength >= 0
        && row.end() != recordLength) {
      throw new IllegalArgumentException(
          "the rows above give the lengths of records, but '"
              + recordName
              + "' has "
              + recordLength
              + " letters, not "
              + row.end());
    }
    if (row.end() <= recordLength) {
      if (rules.exclusions()
          && isGff()
          && rules.features().isEmpty()
          && row.end() - row.start() == recordLength) {
        wholeRecords.add("line " + row.line());
      }
      return row;
    }
    if (isGff()
        && row.start() < recordLength
        && row.end() - row.start() <= recordLength
        && isCircular()) {
      return row.wrappedAt(recordLength);
    }
    if (!rules.exclusions()) {
      catalog.check(recordName, row.end());
    }
    if (recordLength >= 0) {
      clipped.add("line " + row.line());
      return row.clippedTo(recordLength);
    }
    if (misspelled == null && placed == 0 && catalog.respelled(recordName) != null) {
      misspelled =
          file.error(
              row.source(),
              Message.of("none of the list's names is known: ", catalog.unknown(recordName)));
    }
    unknown.add(recordName);
    return null;
  }

  /** The file says so, or the name is that of a mitochondrion or a plastid. */
  private boolean isCircular() {
    return circular.contains(recordName)
        || recordName.matches("(?i)(chr)?(M|MT|Mito|Pt|Pltd)|chrC");
  }

  private void finish() throws IOException {
    ended = true;
    close();
    if (misspelled != null && placed == 0) {
      throw misspelled;
    }
    List<Object> news = new ArrayList<>();
    report(news, "skipped ", invalid, "invalid region", "invalid regions");
    report(news, "skipped ", telomeres, "variant at a telomere", "variants at telomeres");
    report(news, "ignored ", unknown, "region with an unknown name", "regions with unknown names");
    report(
        news, "clipped ", clipped, "region at its record's end", "regions at their records' ends");
    report(news, "had to choose for ", doubtful, "region", "regions");
    if (wholeRecords.count() > 0) {
      news.add(
          Message.of(
              "excludes all of a record by ",
              wholeRecords.summary("row", "rows"),
              Message.advice("; choose types with ", Setting.FEATURE)));
    }
    if (placed == 0) {
      report(
          news,
          Message.of("has no row of the types of ", Setting.FEATURE, ", but "),
          otherTypes,
          "other",
          "others");
    }
    if (rules.exclusions() && !anyLetters) {
      news.add("the list leaves nothing out");
    }
    if (!news.isEmpty()) {
      rules.warnings().warn(Message.of(name, ": ", Message.join(", and ", news)));
    }
  }

  private static void report(
      List<Object> news, Object verb, Findings findings, String one, String several) {
    if (findings.count() > 0) {
      news.add(Message.of(verb, findings.summary(one, several)));
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
