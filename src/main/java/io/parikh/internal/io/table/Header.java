package io.parikh.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The row of column titles of a table.
 *
 * @param row its place among the first lines; those above it are a title
 * @param titles the cells as they are written
 */
public record Header(int row, Separator separator, List<String> titles) {
  /** The first of some lines that is a header by a test, under any of these separators, or null. */
  public static @Nullable Header find(
      List<Line> head, List<Separator> separators, Predicate<Header> test) {
    for (int row = 0; row < head.size(); row++) {
      for (Separator separator : separators) {
        if (separator.occursIn(head.get(row).text())) {
          Header header = new Header(row, separator, separator.split(head.get(row).text()));
          if (test.test(header)) {
            return header;
          }
        }
      }
    }
    return null;
  }

  /** A title as it is compared: its letters and digits, in lower case. */
  public static String key(String title) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < title.length(); i++) {
      if (Character.isLetterOrDigit(title.charAt(i))) {
        key.append(Character.toLowerCase(title.charAt(i)));
      }
    }
    return key.toString();
  }

  /** The column with the first of these keys that any has, or -1. They have spaces between them. */
  public int column(String keys) {
    List<String> own = new ArrayList<>();
    for (String title : titles) {
      own.add(key(title));
    }
    for (String key : keys.split(" ", -1)) {
      if (own.contains(key)) {
        return own.indexOf(key);
      }
    }
    return -1;
  }

  /** The same header over rows that start with a name of their own, as R writes them. */
  public Header withRowNames() {
    List<String> shifted = new ArrayList<>(titles);
    shifted.add(0, "");
    return new Header(row, separator, shifted);
  }
}
