package io.parikh.internal.index.builder;

import io.parikh.internal.index.reader.Origins;
import io.parikh.internal.io.sequence.Suffixes;
import io.parikh.internal.message.Warnings;
import io.parikh.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the prefixes that tell the records of different inputs apart. A prefix is the file's name
 * without its suffixes, after as many of its folders' names as make it unique: {@code
 * run1/a/contigs.fa} and {@code run1/b/contigs.fa} get {@code a/contigs} and {@code b/contigs}.
 */
public final class Prefixes {
  /**
   * One input and the prefix proposed for its record names, which gains folder names until it is
   * unique.
   */
  private static final class Claim {
    final int number;
    final String name;
    final String stem;
    String prefix;

    /** The folder whose name would be put before the prefix next, or null if there is none. */
    @Nullable Path folder;

    Claim(int number, String name, String fileName, @Nullable Path folder) {
      this.number = number;
      this.name = name;
      this.folder = folder;
      stem = Suffixes.stemOf(fileName);
      prefix = stem;
    }

    /** Puts the next folder's name before the prefix, and returns false if there is none. */
    boolean grow() {
      if (folder == null || folder.getFileName() == null) {
        return false;
      }
      prefix = folder.getFileName() + "/" + prefix;
      folder = folder.getParent();
      return true;
    }
  }

  private Prefixes() {}

  /**
   * Replaces each file and stream in {@code sources} by a copy that has a unique prefix for its
   * record names.
   *
   * @throws InvalidInputException if no folder tells two inputs apart
   */
  static void assign(List<Source> sources, Warnings warnings) throws InvalidInputException {
    List<Claim> claims = new ArrayList<>();
    for (int number = 0; number < sources.size(); number++) {
      if (sources.get(number) instanceof Source.OfPath input) {
        Path whole = input.path().toAbsolutePath().normalize();
        claims.add(
            new Claim(
                number, input.name(), String.valueOf(whole.getFileName()), whole.getParent()));
      } else if (sources.get(number) instanceof Source.OfStream input) {
        claims.add(new Claim(number, input.name(), input.recordName(), null));
      }
    }
    settle(claims);
    warnOfInnerEnds(claims, warnings);
    for (Claim claim : claims) {
      String prefix = claim.prefix + Origins.PREFIX_END;
      if (sources.get(claim.number) instanceof Source.OfPath input) {
        sources.set(claim.number, new Source.OfPath(input.path(), prefix));
      } else if (sources.get(claim.number) instanceof Source.OfStream input) {
        sources.set(
            claim.number,
            new Source.OfStream(input.stream(), input.name(), input.recordName(), prefix));
      }
    }
  }

  /**
   * Puts folder names before the prefixes of those {@code claims} that have equal ones, until no
   * two are equal.
   */
  private static void settle(List<Claim> claims) throws InvalidInputException {
    Map<String, List<Claim>> byPrefix = new LinkedHashMap<>();
    for (Claim claim : claims) {
      byPrefix.computeIfAbsent(claim.prefix, prefix -> new ArrayList<>()).add(claim);
    }
    for (List<Claim> rivals : byPrefix.values()) {
      if (rivals.size() > 1) {
        boolean grown = false;
        for (Claim rival : rivals) {
          grown |= rival.grow();
        }
        if (!grown) {
          throw new InvalidInputException(
              rivals.get(0).name
                  + " and "
                  + rivals.get(1).name
                  + " would both get the prefix '"
                  + rivals.get(0).stem
                  + Origins.PREFIX_END
                  + "'; rename one");
        }
        settle(rivals);
      }
    }
  }

  /**
   * Warns once if two prefixes are equal up to a '#' within them. Whoever reads a record's name
   * takes its prefix to end at the first '#', and so cannot tell those inputs apart.
   */
  private static void warnOfInnerEnds(List<Claim> claims, Warnings warnings) {
    Map<String, Claim> byStart = new HashMap<>();
    for (Claim claim : claims) {
      int end = claim.prefix.indexOf(Origins.PREFIX_END);
      String start = end < 0 ? claim.prefix : claim.prefix.substring(0, end);
      Claim earlier = byStart.put(start, claim);
      if (earlier != null) {
        warnings.accept(
            "the prefixes of "
                + earlier.name
                + " and "
                + claim.name
                + " agree up to the first '#', so sums by file in an index of them will count both as '"
                + start
                + "'; rename them to avoid that");
        return;
      }
    }
  }
}
