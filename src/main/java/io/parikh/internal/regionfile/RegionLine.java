package io.parikh.internal.regionfile;

import io.parikh.internal.table.Line;
import io.parikh.internal.table.Separator;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.Strand;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A row that has been read.
 *
 * @param given its name, or null
 * @param isBed whether its cells are in the order of BED, so that the tenth may be a summit
 */
record RegionLine(
    String file,
    Line source,
    Separator separator,
    boolean isBed,
    String recordName,
    long start,
    long end,
    @Nullable String given,
    Strand strand)
    implements RegionRow {
  private static final int NARROW_PEAK = 10;
  private static final int BED12 = 12;

  RegionLine clippedTo(long length) {
    return new RegionLine(
        file,
        source,
        separator,
        isBed,
        recordName,
        Math.min(start, length),
        Math.min(end, length),
        given,
        strand);
  }

  @Override
  public Optional<String> name() {
    return Optional.ofNullable(given);
  }

  @Override
  public Region region() {
    return given == null
        ? Region.of(recordName, start, end)
        : new Region(recordName, start, end, given);
  }

  @Override
  public List<String> cells() {
    return separator == Separator.TAB
        ? separator.verbatim(source.text())
        : separator.split(source.text());
  }

  @Override
  public long line() {
    return source.number();
  }

  @Override
  public OptionalLong summit() {
    List<String> cells = separator.split(source.text());
    if (!isBed
        || cells.size() < NARROW_PEAK
        || !List.of("+", "-", ".", "*", "").contains(cells.get(5))
        || (cells.size() >= BED12 && hasBlocks(cells))) {
      return OptionalLong.empty();
    }
    long offset = CellText.positionOrNone(cells.get(NARROW_PEAK - 1));
    if (offset > end - start) {
      throw new IllegalArgumentException(
          file
              + ": line "
              + line()
              + ": the summit in column 10, "
              + offset
              + ", lies outside the region, which has "
              + (end - start)
              + " letters; it counts from the region's start");
    }
    return offset < 0 ? OptionalLong.empty() : OptionalLong.of(start + offset);
  }

  /** In BED12 the tenth cell is the number of blocks, whose sizes and starts follow. */
  private static boolean hasBlocks(List<String> cells) {
    long blocks = CellText.positionOrNone(cells.get(NARROW_PEAK - 1));
    return Separator.COMMA.split(cells.get(10)).size() == blocks
        && Separator.COMMA.split(cells.get(11)).get(0).equals("0");
  }
}
