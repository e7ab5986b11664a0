package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.io.directory.SequenceFile.LetterSink;
import io.parikh.model.IndexInfo;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import org.jspecify.annotations.Nullable;

/**
 * One part of a {@link ShardSet}: an {@link OpenIndex}, or a sequence file that is read only as far
 * as the calls on it need. Both kinds know their records' names and lengths at once. Letters are
 * read straight from the sequence file where {@link #readFromFile} can do so, and otherwise from an
 * index. Safe across threads.
 */
public interface Shard extends AutoCloseable {
  /** Returns the name by which error messages refer to this index or sequence file. */
  String name();

  /** Throws {@link IllegalStateException} if this index or sequence file is closed. */
  void checkOpen();

  /**
   * Returns the alphabet of this shard, with the count of each letter. For a sequence file, those
   * counts come from only a sample of its text.
   */
  SymbolTable table();

  /** Returns the number of records in this index or sequence file. */
  long records();

  /**
   * Returns the record with this {@code number}, from 0. Throws {@link IndexOutOfBoundsException}
   * if there is none.
   */
  RecordInfo record(long number);

  /**
   * Returns the record that has this {@code name}, or null if none has. Throws {@link
   * IllegalArgumentException} if several have it.
   */
  @Nullable RecordInfo find(String name);

  /**
   * Returns the number of letters of the record called {@code name}, or -1 if there is none. A
   * temporary index that keeps its input files separate may have such a record in each file, and
   * returns the greatest of their lengths.
   */
  default long longestNamed(String name) {
    RecordInfo record = find(name);
    return record == null ? -1 : record.length();
  }

  /** Returns which input file each record came from, as far as that is known. */
  Origins origins();

  /**
   * Returns the record in which {@code region} lies. Throws {@link IllegalArgumentException} if no
   * record or several have the region's record name, or the region ends past the record.
   */
  default RecordInfo holderOf(Region region) {
    RecordInfo record = find(region.recordName());
    if (record == null) {
      throw noRecordFor(region, name());
    }
    if (region.end() > record.length()) {
      throw pastTheEnd(region, record.length());
    }
    return record;
  }

  /** Returns the error for a {@code region} whose record the text called {@code textName} lacks. */
  static IllegalArgumentException noRecordFor(Region region, String textName) {
    return new IllegalArgumentException(
        "no record of " + textName + " has the name '" + region.recordName() + "'");
  }

  /** Returns the error for a {@code region} that ends past its record of {@code length} letters. */
  static IllegalArgumentException pastTheEnd(Region region, long length) {
    return new IllegalArgumentException(
        "the end, "
            + region.end()
            + ", lies outside record '"
            + region.recordName()
            + "', which has "
            + length
            + " letters");
  }

  /**
   * Returns the sizes, alphabet and letter counts of this shard. A sequence file is read whole to
   * find them.
   */
  IndexInfo describe();

  /**
   * Returns an index of all letters of this shard. A sequence file is read whole and indexed on the
   * first call.
   */
  OpenIndex whole();

  /**
   * Returns an index that has all records of this shard, and at least the letters in {@code
   * regions}. Any other letter may be replaced by a barrier, a letter that is never matched.
   */
  default OpenIndex covering(RegionSet regions) {
    return whole();
  }

  /**
   * Returns an index with this shard's alphabet, against which queries and options can be validated
   * without searching. For a sequence file it may hold almost none of the text, so that the file
   * need not be read whole.
   */
  default OpenIndex forChecks() {
    return whole();
  }

  /** Returns whether this shard is a sequence file that has not been read whole. */
  default boolean isUnread() {
    return false;
  }

  /**
   * Passes the letters [{@code start}, {@code end}) of record number {@code record} to {@code
   * sink}, straight from the sequence file, as far as it can. Returns the offset in the record that
   * it reached. If that is short of {@code end}, the rest must be taken from {@link #whole}.
   */
  default long readFromFile(long record, long start, long end, LetterSink sink) {
    return start;
  }

  @Override
  void close();
}
