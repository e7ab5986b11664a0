package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.Searchable;
import io.parikh.model.Alphabet;
import io.parikh.model.ProgressListener;
import io.parikh.model.Region;
import io.parikh.model.Strand;
import java.io.IOException;
import java.util.List;

/** Writes letters of an index as FASTA. */
public final class Fasta {
  /** The number of letters in a full line. */
  private static final int LINE = 60;

  /** The most letters that are extracted from the index at once. */
  private static final int PIECE = 1000 * LINE;

  private final Searchable index;
  private final Output out;
  private final ProgressListener progress;
  private final long total;
  private long done;

  /**
   * The number of letters already on the current output line. For text, which is not wrapped, it is
   * 1 once any is written.
   */
  private int column;

  /**
   * Prepares to write letters of {@code index} to {@code out}.
   *
   * @param total the number of letters that will be written in all, for progress; or 0 if it is
   *     unknown
   */
  public Fasta(Searchable index, Output out, ProgressListener progress, long total) {
    this.index = index;
    this.out = out;
    this.progress = progress;
    this.total = total;
  }

  /**
   * Returns "RECORD:START-END", 1-based and inclusive, for the 0-based range [{@code start}, {@code
   * end}) of {@code record}.
   */
  public static String header(String record, long start, long end) {
    return record + ":" + (start + 1) + "-" + end;
  }

  /**
   * Writes one FASTA entry: {@code header}, and the joined {@code parts} of the record with the
   * number {@code record}, or their reverse complement if {@code strand} is reverse. Only DNA and
   * protein are wrapped, since text has line ends of its own.
   */
  public void write(long record, List<Region> parts, Strand strand, String header)
      throws IOException {
    Alphabet alphabet = index.alphabet();
    boolean forward = strand == Strand.FORWARD;
    out.raw(">" + Escapes.message(header) + "\n");
    column = 0;
    for (int i = 0; i < parts.size(); i++) {
      Region part = parts.get(forward ? i : parts.size() - 1 - i);
      for (long taken = 0; taken < part.length(); taken += PIECE) {
        long size = Math.min(PIECE, part.length() - taken);
        long start = forward ? part.start() + taken : part.end() - taken - size;
        String letters = index.extract(record, start, start + size, strand);
        if (alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN) {
          wrap(letters);
        } else {
          out.raw(letters.getBytes(alphabet == Alphabet.BYTES ? ISO_8859_1 : UTF_8));
          column = 1;
        }
        done += size;
        progress.progress("writing", done, total);
      }
    }
    if (column > 0) {
      out.endRow();
    }
  }

  private void wrap(String letters) throws IOException {
    int left = letters.codePointCount(0, letters.length());
    boolean simple = left == letters.length();
    for (int from = 0; left > 0; ) {
      int count = Math.min(LINE - column, left);
      int to = simple ? from + count : letters.offsetByCodePoints(from, count);
      out.raw(letters.substring(from, to));
      column = (column + count) % LINE;
      if (column == 0) {
        out.endRow();
      }
      left -= count;
      from = to;
    }
  }
}
