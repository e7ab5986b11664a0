package io.parikh.internal.index.builder;

import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.Folding;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.io.directory.SequenceFile;
import io.parikh.internal.io.sequence.Reading;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The alphabet of a sequence file, as judged from a few thousand letters spread evenly over it.
 *
 * @param table the symbols of that alphabet, with every base or amino acid whether sampled or not
 * @param record the number of a record in which an A, C, G or T was sampled
 * @param position where in that record the run of sampled letters with that base starts
 */
record FileSample(SymbolTable table, int record, long position) {
  /** The number of consecutive letters that are read at each sampled place of the file. */
  static final int RUN = 256;

  private static final int PLACES = 16;

  /**
   * Samples {@code file}. Returns null if it is so small that it is better read whole, or if the
   * sample leaves any doubt about the alphabet.
   */
  static @Nullable FileSample of(SequenceFile file, BuildSettings settings) throws IOException {
    if (file.letters() <= settings.pieceBytes) {
      return null;
    }
    long[] counts = new long[0x80];
    int record = 0;
    long before = 0;
    int richRecord = -1;
    long richPosition = 0;
    for (int place = 0; place < PLACES; place++) {
      long letter = file.letters() / PLACES * place;
      for (; before + file.length(record) <= letter; record++) {
        before += file.length(record);
      }
      if (countRun(file, record, letter - before, counts) && richRecord < 0) {
        richRecord = record;
        richPosition = letter - before;
      }
    }
    SortedMap<Integer, Long> census = new TreeMap<>();
    for (int letter = 0; letter < counts.length; letter++) {
      if (counts[letter] > 0) {
        census.put(letter, counts[letter]);
      }
    }
    List<Message> doubts = new ArrayList<>();
    AlphabetChoice choice = new AlphabetChoice(settings, doubts::add);
    choice.judge(settings.sources.get(0), Reading.of(InputFormat.FASTA), census);
    return doubts.isEmpty() && richRecord >= 0
        ? new FileSample(tableOf(choice.alphabet(), census, settings), richRecord, richPosition)
        : null;
  }

  /**
   * Adds up to {@link #RUN} letters of {@code record}, from {@code start} on, to {@code counts},
   * which is indexed by ASCII code. Returns whether one is A, C, G or T, which are symbols in DNA
   * and protein alike.
   */
  private static boolean countRun(SequenceFile file, int record, long start, long[] counts)
      throws IOException {
    long before = bases(counts);
    file.description(record);
    file.read(
        record,
        start,
        Math.min(file.length(record), start + RUN),
        (letters, from, to) -> {
          for (int at = from; at < to; at++) {
            counts[letters[at]]++;
          }
        });
    return bases(counts) > before;
  }

  private static long bases(long[] counts) {
    long sum = 0;
    for (char base : "ACGTacgt".toCharArray()) {
      sum += counts[base];
    }
    return sum;
  }

  /**
   * Returns the symbol table for a sequence file of which only a sample was read. The unread part
   * may hold other letters, so the table also gets the four bases for DNA, or else A to Z. No T is
   * added to DNA whose sample has a U.
   *
   * @param sampled the count of each code point in the sample
   */
  private static SymbolTable tableOf(
      Alphabet alphabet, SortedMap<Integer, Long> sampled, BuildSettings settings) {
    SortedMap<Integer, Long> census = new TreeMap<>(sampled);
    boolean uracil = census.containsKey((int) 'U') || census.containsKey((int) 'u');
    String letters =
        alphabet != Alphabet.DNA ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : uracil ? "ACG" : Bases.LETTERS;
    for (int i = 0; i < letters.length(); i++) {
      census.putIfAbsent((int) letters.charAt(i), 1L);
    }
    Folding folding = new Folding(alphabet, true);
    return SymbolTable.of(folding, census, LetterGroups.folds(settings.folds, folding));
  }

  /**
   * Returns the error for the file {@code name}, whose whole content needs another alphabet than
   * this sample of it.
   */
  InvalidInputException misled(String name) {
    return Message.of(
            name
                + ": a sample of its letters and the whole file need different alphabets, so it mixes DNA and protein",
            Message.advice("; choose one with ", Setting.ALPHABET))
        .as(InvalidInputException::new);
  }
}
