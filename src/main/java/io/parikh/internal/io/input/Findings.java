package io.parikh.internal.io.input;

import java.util.ArrayList;
import java.util.List;

/** Counts the lines that something happened to, so that one notice can speak for all. */
public final class Findings {
  private static final int SHOWN = 3;
  private static final int LONGEST = 200;

  private final List<String> examples = new ArrayList<>();
  private long count;
  private boolean more;

  public void add(String example) {
    count++;
    String shown = shortened(example, LONGEST);
    if (!examples.contains(shown)) {
      more |= examples.size() == SHOWN;
      if (!more) {
        examples.add(shown);
      }
    }
  }

  public long count() {
    return count;
  }

  /** Such as "2 regions (a; b)". */
  public String summary(String one, String several) {
    return count
        + " "
        + (count == 1 ? one : several)
        + " ("
        + String.join("; ", examples)
        + (more ? "; ...)" : ")");
  }

  public static String shortened(String text, int longest) {
    return text.length() > longest ? text.substring(0, longest) + "..." : text;
  }
}
