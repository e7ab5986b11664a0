package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.ParikhIndex;
import io.parikh.model.Alphabet;
import io.parikh.model.ProgressListener;
import io.parikh.model.Region;
import java.io.IOException;

/** Writes letters of an index as FASTA. */
public final class Fasta {
  private static final int LINE = 60;
  private static final int PIECE = 1000 * LINE;

  private final ParikhIndex index;
  private final Output out;
  private final ProgressListener progress;
  private final long total;
  private long done;

  /**
   * Prepares to write.
   *
   * @param total the letters that will be written in all, for progress
   */
  public Fasta(ParikhIndex index, Output out, ProgressListener progress, long total) {
    this.index = index;
    this.out = out;
    this.progress = progress;
    this.total = total;
  }

  /** Writes a range of a record. Text has line ends of its own, so only sequences are wrapped. */
  public void write(long record, Region region, String header) throws IOException {
    Alphabet alphabet = index.info().alphabet();
    boolean wrapped = alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN;

    out.raw(">" + Escapes.message(header) + "\n");
    for (long at = region.start(); at < region.end(); at += PIECE) {
      String letters = index.extract(record, at, Math.min(region.end(), at + PIECE));
      if (wrapped) {
        wrap(letters);
      } else {
        out.raw(letters.getBytes(alphabet == Alphabet.BYTES ? ISO_8859_1 : UTF_8))
            .raw(at + PIECE >= region.end() ? "\n" : "");
      }
      done += Math.min(PIECE, region.end() - at);
      progress.progress("writing", done, total);
    }
  }

  private void wrap(String letters) throws IOException {
    int left = letters.codePointCount(0, letters.length());
    boolean simple = left == letters.length();
    for (int from = 0; left > 0; left -= LINE) {
      int to =
          simple
              ? from + Math.min(LINE, left)
              : letters.offsetByCodePoints(from, Math.min(LINE, left));
      out.raw(letters.substring(from, to)).endRow();
      from = to;
    }
  }
}
