package io.parikh.cli.profile;

import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.model.Region;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes the values of a bedGraph or WIG track in order. It writes the lines of WIG, which depend on
 * the tile before, and notices tiles that overlap.
 */
final class TrackWatch {
  private final Profile profile;
  private final Output out;
  private final boolean leavesGaps;
  private @Nullable Region previous;

  /** Whether the next tile continues the current "fixedStep" section of WIG. */
  private boolean inRun;

  private boolean overlaps;

  TrackWatch(Profile profile, Output out) {
    this.profile = profile;
    this.out = out;
    // A tile without a value is written as -1 in WIG. A GC skew can really be -1, so there such a
    // tile is left out.
    leavesGaps = profile.value() != null && profile.value().kind() == Column.Kind.GC_SKEW;
  }

  void add(Part part, double value) throws IOException {
    Cut cut = profile.cut();
    Region shown = cut.shown(part.range());
    boolean wig = profile.form() == Form.WIG;
    inRun &= !part.opens();
    if (shown.length() == 0 || (!Double.isFinite(value) && (leavesGaps || !wig))) {
      inRun = false;
      return;
    }
    overlaps |=
        cut.tile() > 0
            && previous != null
            && shown.start() < previous.end()
            && shown.end() > previous.start()
            && shown.recordName().equals(previous.recordName());
    previous = shown;
    if (wig) {
      if (!inRun) {
        out.raw(
            "fixedStep chrom="
                + Escapes.bedRecord(shown.recordName()).replace(" ", "\\x20")
                + " start="
                + (shown.start() + 1)
                + " step="
                + cut.step()
                + " span="
                + (cut.middle() ? cut.step() : cut.tile())
                + "\n");
      }
      inRun = true;
      (Double.isFinite(value) ? out.ratio(value) : out.raw("-1")).endRow();
    }
  }

  void report(Terminal terminal) {
    if (overlaps) {
      terminal.warn(
          "rows of the track overlap, which bigWig does not allow; --middle shows each tile on its middle step");
    }
  }
}
