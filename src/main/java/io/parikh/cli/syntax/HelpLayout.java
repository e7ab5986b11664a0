package io.parikh.cli.syntax;

import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_PARAMETER_LIST;

import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Lays out the middle of a command's help: the operands, the options under their topics, and the
 * terms that they use. It breaks lines only at spaces, where picocli would also break a file name
 * or a query at a dot.
 */
final class HelpLayout {
  /** The column, counted from 0, in which the descriptions start. */
  private static final int INDENT = 26;

  private final StringBuilder text = new StringBuilder();
  private final int width;

  private HelpLayout(int width) {
    this.width = width;
  }

  /** Makes {@code spec}, which was built from {@code syntax}, print its help in this layout. */
  static void apply(CommandSpec spec, Syntax syntax) {
    spec.usageMessage()
        .abbreviateSynopsis(true)
        .description(syntax.description())
        .footerHeading("%nExample:%n")
        .footer(syntax.examples().stream().map(example -> "  " + example).toArray(String[]::new));
    spec.usageMessage().sectionMap().remove(SECTION_KEY_PARAMETER_LIST);
    spec.usageMessage()
        .sectionMap()
        .put(
            SECTION_KEY_OPTION_LIST,
            help -> new HelpLayout(spec.usageMessage().width()).describe(syntax));
  }

  private String describe(Syntax syntax) {
    text.append(syntax.operands().isEmpty() ? "" : "\n");
    for (Syntax.Operand operand : syntax.operands()) {
      entry(operand.label() + (operand.many() ? "..." : ""), operand.description().formatted());
    }
    for (Map.Entry<Topic, List<Option>> topic : syntax.byTopic().entrySet()) {
      text.append('\n').append(topic.getKey().heading()).append(":\n");
      for (Option option : topic.getValue()) {
        entry((option.names().size() > 1 ? "" : "    ") + option.usage(), option.explanation());
      }
    }
    Map<String, String> terms = Terms.usedBy(syntax);
    text.append(terms.isEmpty() ? "" : "\nTerms:\n");
    terms.forEach(this::entry);
    return text.toString();
  }

  /**
   * Appends {@code tag} with its wrapped description, which starts below a tag that is too long.
   */
  private void entry(String tag, String description) {
    String line = "  " + tag;
    for (String word : description.split(" ", -1)) {
      boolean first = line.equals("  " + tag);
      if (first ? line.length() + 2 > INDENT : line.length() + 1 + word.length() >= width) {
        text.append(line).append('\n');
        line = "";
      }
      line += " ".repeat(Math.max(1, INDENT - line.length())) + word;
    }
    text.append(line).append('\n');
  }
}
