package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Names;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.storage.store.IndexFile;
import io.parikh.model.RecordInfo;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records of one index by number or by name, and caches the recent ones. Safe across
 * threads without a lock: entries are immutable, and one that is lost in a race is looked up again.
 */
public final class RecordCache {
  private static final int REMEMBERED = 256;

  /** A record whose name and description have more characters than this is not cached. */
  private static final int LONGEST_REMEMBERED_HEADER = 1000;

  private final IndexFile file;
  private final Sections sections;
  private final @Nullable Place[] byNumber = new Place[REMEMBERED];
  private final @Nullable Place[] byName = new Place[REMEMBERED];

  RecordCache(IndexFile file, Sections sections) {
    this.file = file;
    this.sections = sections;
  }

  /**
   * Returns the record with this {@code number}, from 0. Throws {@link IndexOutOfBoundsException}
   * if there is none.
   */
  public Place of(long number) {
    Objects.checkIndex(number, sections.records().count());
    file.checkOpen();
    int slot = (int) (number % REMEMBERED);
    Place known = byNumber[slot];
    return known != null && known.record().number() == number
        ? known
        : remember(byNumber, slot, file.read(() -> load(number)));
  }

  /**
   * Returns the record called {@code name}, or null if there is none. Throws {@link
   * IllegalArgumentException} if several have that name.
   */
  public @Nullable Place find(String name) {
    file.checkOpen();
    int slot = name.hashCode() & (REMEMBERED - 1);
    Place known = byName[slot];
    if (known != null && known.record().name().equals(name)) {
      return known;
    }
    long number = file.read(() -> sections.names().find(name));
    if (number == Names.AMBIGUOUS) {
      throw new IllegalArgumentException(
          "several records of " + file.name() + " have the name '" + name + "'");
    }
    if (number >= sections.records().count()) {
      throw sections.stretches().damaged("a name leads to no record");
    }
    return number < 0 ? null : remember(byName, slot, of(number));
  }

  /**
   * Returns a view of the records' names, which is read from the file as it is used, and so only
   * inside {@link OpenIndex#read}. A name that several records share is listed for each of them,
   * and {@code contains} throws for it as {@link #find} does.
   */
  Set<String> names() {
    Records records = sections.records();
    return new AbstractSet<>() {
      @Override
      public int size() {
        return (int) Math.min(Integer.MAX_VALUE, records.count());
      }

      @Override
      public boolean contains(Object name) {
        return name instanceof String text && find(text) != null;
      }

      @Override
      public Iterator<String> iterator() {
        return LongStream.range(0, records.count()).mapToObj(records::name).iterator();
      }
    };
  }

  private static Place remember(@Nullable Place[] slots, int slot, Place place) {
    if (place.record().name().length() + place.record().description().length()
        <= LONGEST_REMEMBERED_HEADER) {
      slots[slot] = place;
    }
    return place;
  }

  private Place load(long number) {
    Records records = sections.records();
    Stretches stretches = sections.stretches();
    long first = stretches.firstOf(number, 0);
    return new Place(
        new RecordInfo(
            number, records.name(number), records.description(number), records.length(number)),
        records.start(number),
        first,
        stretches.firstOf(number + 1, first));
  }
}
