package io.parikh.internal.io.input;

import io.parikh.internal.message.Message;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the lines that something happened to, so that one notice can speak for all. */
public final class Findings {
  private static final int SHOWN = 3;
  private static final int LONGEST = 200;

  private final Map<String, Message> examples = new LinkedHashMap<>();
  private long count;
  private boolean more;

  public void add(String example) {
    add(Message.of(example));
  }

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

  /** Such as "2 regions (a; b)". */
  public Message summary(String one, String several) {
    return Message.of(
        count + " " + (count == 1 ? one : several) + " (",
        Message.join("; ", List.copyOf(examples.values())),
        more ? "; ...)" : ")");
  }

  public static String shortened(String text, int longest) {
    return text.length() > longest ? text.substring(0, longest) + "..." : text;
  }
}
