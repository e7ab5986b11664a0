package io.parikh.internal.io.input;

import io.parikh.internal.message.Message;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts the cases of one kind in a file, such as skipped rows, and keeps the first three distinct
 * examples, so that a single warning can report them all.
 */
public final class Findings {
  private static final int SHOWN = 3;
  private static final int LONGEST = 200;

  private final Map<String, Message> examples = new LinkedHashMap<>();
  private long count;

  /** Whether there was a distinct example beyond those that are kept. */
  private boolean more;

  /** Counts one case. {@code example} describes it, and is cut to 200 characters. */
  public void add(String example) {
    add(Message.of(example));
  }

  /**
   * As {@link #add(String)}, for an {@code example} that may mention options, which the library and
   * the command line name differently.
   */
  public void add(Message example) {
    count++;
    if (more) {
      return;
    }
    Message shown = example.shortened(LONGEST);
    more = examples.size() == SHOWN && !examples.containsKey(shown.toString());
    if (!more) {
      examples.putIfAbsent(shown.toString(), shown);
    }
  }

  public long count() {
    return count;
  }

  /**
   * Returns the number of cases and the examples that were kept, as in "2 regions (a; b)".
   *
   * @param one the noun after a count of 1
   * @param several the noun after any other count
   */
  public Message summary(String one, String several) {
    return Message.of(
        count + " " + (count == 1 ? one : several) + " (",
        Message.join("; ", List.copyOf(examples.values())),
        more ? "; ...)" : ")");
  }

  /** Returns {@code text}, or its first {@code longest} characters and "..." if it is longer. */
  public static String shortened(String text, int longest) {
    return text.length() > longest ? text.substring(0, longest) + "..." : text;
  }
}
