package io.parikh.cli;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills in a find command without picocli, whose start takes longer than most queries. It reads
 * only arguments that are written plainly. Help, every mistake, and forms such as {@code --limit=3}
 * are left to picocli, and a test holds the two together.
 */
final class PlainArguments {
  private final FindCommand find = new FindCommand();
  private final Iterator<String> args;
  private boolean plain = true;

  private PlainArguments(List<String> args) {
    this.args = args.iterator();
  }

  /** Takes the arguments after the command's name, and returns null if picocli must read them. */
  static @Nullable FindCommand read(List<String> args) {
    try {
      return new PlainArguments(args).readAll();
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private @Nullable FindCommand readAll() {
    while (plain && args.hasNext()) {
      String arg = args.next();
      if (arg.startsWith("-")) {
        option(
            switch (arg) {
              case "--pattern", "--query", "--file", "--output" -> arg.substring(1, 3);
              default -> arg;
            });
      } else {
        find.indexes.add(arg);
      }
    }
    return plain && !find.indexes.isEmpty() ? find : null;
  }

  private void option(String name) {
    plain = List.of("-p", "-q", "-f").contains(name) || !find.given.contains(name);
    find.given.add(name);
    switch (name) {
      case "-p" -> find.patterns.add(value());
      case "-q" -> find.written.add(value());
      case "-f" -> find.files.add(value());
      case "-o" -> find.output = value();
      case "--count" -> find.count = true;
      case "--exists" -> find.exists = true;
      case "--bed" -> find.bed = true;
      case "--text" -> find.text = true;
      case "--no-header" -> find.noHeader = true;
      case "--merge" -> find.merge = true;
      case "--both-strands" -> find.bothStrands = true;
      case "--explain" -> find.explain = true;
      case "--verify" -> find.verify = true;
      case "--skip-invalid" -> find.skipInvalid = true;
      case "--mismatches" -> find.mismatches = Long.parseLong(value());
      case "--limit" -> find.limit = Long.parseLong(value());
      case "--threads" -> find.threads = Integer.valueOf(value());
      case "--engine" -> find.engine = value();
      case "--encoding" -> find.encoding = value();
      default -> plain = false;
    }
  }

  private String value() {
    String value = args.hasNext() ? args.next() : "-";
    plain &= !value.startsWith("-");
    return value;
  }
}
