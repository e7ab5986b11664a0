package io.parikh.cli.syntax;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Explains the words of the help that a newcomer may not know. */
public final class Terms {
  private Terms() {}

  /** Returns each term with its meaning, in the order of the help. */
  public static Map<String, String> all() {
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("record", "One named sequence, such as a chromosome or a protein.");
    terms.put("window", "A run of consecutive letters in one record, wherever it starts.");
    terms.put(
        "barrier",
        "A position that counts as no letter, such as N in DNA or a gap. Nothing matches across one.");
    terms.put("shard", "One of several indexes that together hold a collection.");
    return terms;
  }

  /** Returns the terms that the help of {@code command} uses, with their meanings. */
  static Map<String, String> usedBy(Syntax command) {
    StringBuilder help = new StringBuilder(command.description());
    command.operands().forEach(operand -> help.append(' ').append(operand.description()));
    command.options().forEach(option -> help.append(' ').append(option.description()));
    String words = help.toString().toLowerCase(Locale.ROOT);
    Map<String, String> used = all();
    used.keySet().removeIf(term -> !words.contains(term));
    return used;
  }
}
