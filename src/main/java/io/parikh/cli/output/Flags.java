package io.parikh.cli.output;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The library's messages name a setting as a program would set it. This puts the command line's
 * flag in its place: {@code alphabet(Alphabet.DNA)} becomes {@code --alphabet dna}.
 */
final class Flags {
  /** The settings whose flag does not follow from their names. */
  private static final Map<String, String> IRREGULAR =
      Map.ofEntries(
          Map.entry("lines(LineMode.SPLIT)", "--lines"),
          Map.entry("compact(true)", "--compact"),
          Map.entry("binary(\"GC\")", "--binary GC"),
          Map.entry("prefixNames(true)", "--prefix-names"),
          Map.entry("oneBased(true)", "--one-based"),
          Map.entry("oneBased(false)", "--zero-based"),
          Map.entry("aliasChr(true)", "--alias chr"),
          Map.entry("IndexBuilder.writeTo", "'parikh build'"),
          Map.entry("ParikhIndex.open", "'parikh find'"),
          Map.entry("ParikhIndex.record(number)", "'parikh info --records'"),
          Map.entry("the JVM option ", "JAVA_OPTS="));

  /** A setter, with either a constant or dots for its argument. */
  private static final Pattern SETTER =
      Pattern.compile(
          "\\b(alphabet|format|encoding|column|nameColumn|regionColumns|feature|withLetters)\\((?:\\.\\.\\.|(?:Alphabet|InputFormat)\\.([A-Z]+))\\)");

  private Flags() {}

  static String forSettingsIn(String message) {
    String text = message;
    for (Map.Entry<String, String> setting : IRREGULAR.entrySet()) {
      text = text.replace(setting.getKey(), setting.getValue());
    }
    return SETTER
        .matcher(text)
        .replaceAll(
            setter ->
                ("--"
                        + setter.group(1).replaceFirst("^with", "").replaceAll("\\B(?=[A-Z])", "-")
                        + (setter.group(2) == null ? "" : " " + setter.group(2)))
                    .toLowerCase(Locale.ROOT));
  }
}
