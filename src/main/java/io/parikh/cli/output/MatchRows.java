package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.ParikhIndex;
import io.parikh.model.Alphabet;
import io.parikh.model.Match;
import io.parikh.model.RankedMatch;
import io.parikh.model.Strand;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;

/** Writes matches as TSV or BED. */
public final class MatchRows {
  private static final byte[] FORWARD = {'+'};
  private static final byte[] REVERSE = {'-'};
  private static final int PIECE = 1 << 16;

  private final Output out;
  private final List<ParikhIndex> indexes;
  private final IntFunction<String> names;
  private final boolean bed;
  private final boolean text;
  private final Repeated queryName;
  private final Repeated recordName;

  /**
   * Prepares to write matches that were found in {@code indexes}.
   *
   * @param names gives a query's name from its index in the list of queries
   * @param bed whether to write BED instead of the default table
   * @param text whether to add a column with the letters of each match
   */
  public MatchRows(
      Output out, List<ParikhIndex> indexes, IntFunction<String> names, boolean bed, boolean text) {
    this.out = out;
    this.indexes = indexes;
    this.names = names;
    this.bed = bed;
    this.text = text;
    queryName = new Repeated(bed ? Escapes::bedName : Escapes::cell);
    recordName = new Repeated(bed ? Escapes::bedRecord : Escapes::cell);
  }

  public void write(Match match) throws IOException {
    writePlace(match);
    endRow(match);
  }

  /** Writes the row of a match, with its distance after the strand. */
  public void write(RankedMatch window) throws IOException {
    writePlace(window.match());
    out.ratio(window.distance());
    endRow(window.match());
  }

  /** Writes the columns of {@code match} up to and including its strand. */
  private void writePlace(Match match) throws IOException {
    byte[] query = queryName.of(names.apply(match.query()));
    byte[] record = recordName.of(match.recordName());
    if (bed) {
      out.field(record).field(match.start()).field(match.end()).field(query).field(0);
    } else {
      out.field(query).field(record).field(match.start() + 1).field(match.end());
    }
    out.field(match.strand() == Strand.FORWARD ? FORWARD : REVERSE);
  }

  private void endRow(Match match) throws IOException {
    if (text) {
      writeLetters(indexes.get(match.shard()), match);
    }
    out.endRow();
  }

  /**
   * Writes the letters of {@code match} as one field. They are extracted a part at a time, as a
   * merged match can be a whole chromosome.
   */
  private void writeLetters(ParikhIndex index, Match match) throws IOException {
    Alphabet alphabet = index.alphabet();
    for (long at = match.start(); at < match.end(); at += PIECE) {
      String letters = index.extract(match.record(), at, Math.min(match.end(), at + PIECE));
      // A match holds no barrier, so in DNA and protein it has only the letters A to Z.
      String escaped =
          switch (alphabet) {
            case DNA, PROTEIN -> letters;
            case BYTES -> Escapes.bytes(letters);
            default -> Escapes.field(letters);
          };
      if (at == match.start()) {
        out.field(Escapes.defused(escaped).getBytes(UTF_8));
      } else {
        out.raw(escaped);
      }
    }
  }
}
