package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Names;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.storage.store.IndexFile;
import io.parikh.model.RecordInfo;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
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

  /**
   * Finds the records that share a name, and their input files. It is null for an index file, which
   * does not store its inputs.
   */
  private final @Nullable Namesakes namesakes;

  private final boolean separateFiles;

  /**
   * Creates an empty cache.
   *
   * @param origins the input files of a temporary index, or null for an index file
   * @param separateFiles whether {@link #findAll} may return a record from each of those files, if
   *     they share a name
   */
  RecordCache(IndexFile file, Sections sections, @Nullable Origins origins, boolean separateFiles) {
    namesakes = origins == null ? null : new Namesakes(sections, origins);
    this.separateFiles = separateFiles;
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
        : remember(byNumber, slot, file.read(() -> place(sections.records().describe(number))));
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
      Namesakes files = namesakes;
      throw files == null
          ? Namesakes.repeatedIn(file.name(), name)
          : file.read(() -> files.refusal(name));
    }
    if (number >= sections.records().count()) {
      throw sections.stretches().damaged("a name leads to no record");
    }
    return number < 0 ? null : remember(byName, slot, of(number));
  }

  /**
   * Returns the records that a region with the record name {@code name} stands for. That is the one
   * record of that name, or none. But a temporary index that keeps its input files separate may
   * have one in each file. Throws {@link IllegalArgumentException} if the name is shared in any
   * other way.
   */
  List<Place> findAll(String name) {
    Namesakes files = namesakes;
    if (separateFiles
        && files != null
        && file.read(() -> sections.names().find(name)) == Names.AMBIGUOUS) {
      return file.read(() -> files.oneOfEachFile(name)).stream().map(this::of).toList();
    }
    Place place = find(name);
    return place == null ? List.of() : List.of(place);
  }

  /**
   * Returns a view of the records' names, which is read from the file as it is used, and so only
   * inside {@link OpenIndex#read}. A name that several records share is listed for each of them,
   * and {@code contains} throws for it as {@link #findAll} does.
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
        return name instanceof String text && !findAll(text).isEmpty();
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

  /**
   * Returns where record {@code number} lies, as {@link #of} does, but perhaps with an empty name
   * and description. That spares decoding them for each of millions of sequencing reads. Call it
   * inside {@link OpenIndex#read}.
   */
  public Place locate(long number) {
    Place known = byNumber[(int) (number % REMEMBERED)];
    if (known != null && known.record().number() == number) {
      return known;
    }
    return sections.records().count() <= REMEMBERED
        ? of(number)
        : place(new RecordInfo(number, "", "", sections.records().length(number)));
  }

  private Place place(RecordInfo record) {
    Stretches stretches = sections.stretches();
    long first = stretches.firstOf(record.number(), 0);
    return new Place(
        record,
        sections.records().start(record.number()),
        first,
        stretches.firstOf(record.number() + 1, first));
  }
}
