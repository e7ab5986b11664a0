package io.parikh.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.ListReader;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.cli.syntax.Topic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The option that gives a command's operands in a file, where they are too many for a command line.
 */
public final class InputLists {
  public static final Option INPUTS =
      Option.repeated(
              "--inputs",
              "LIST",
              "Also take the files that LIST names, one path a line. Repeatable.")
          .under(Topic.SEQUENCE_FILES);

  private InputLists() {}

  /**
   * Returns {@code args} with the paths that its {@code --inputs} files list added after its
   * operands.
   *
   * @throws Misuse if {@code command} takes {@code --inputs}, and has neither that nor an operand
   */
  public static Arguments expand(Syntax command, Arguments args, Terminal terminal)
      throws IOException {
    if (!args.has(INPUTS)) {
      if (args.operands().isEmpty() && command.option(INPUTS.name()) != null) {
        throw new Misuse("Missing required parameter: '" + command.operands().get(0).label() + "'");
      }
      return args;
    }
    List<String> operands = new ArrayList<>(args.operands());
    for (String list : args.all(INPUTS)) {
      for (Path path : paths(list, args, terminal)) {
        operands.add(path.toString().equals("-") ? "./-" : path.toString());
      }
    }
    return new Arguments(operands, args.given());
  }

  /**
   * Returns the paths in the file {@code list}. A list in UTF-8 is read as that whatever {@code
   * --encoding} says, since the option may have been given for the command's other files.
   */
  private static List<Path> paths(String list, Arguments args, Terminal terminal)
      throws IOException {
    byte[] content = SharedOptions.content(list, terminal);
    String text = new String(content, UTF_8);
    boolean isUtf8 = text.indexOf('\uFFFD') < 0 && text.indexOf('\0') < 0;
    ListReader reader = SharedOptions.listReader(args, terminal);
    return (isUtf8 ? reader.encoding(UTF_8) : reader)
        .paths(new ByteArrayInputStream(content), SharedOptions.nameOf(list));
  }
}
