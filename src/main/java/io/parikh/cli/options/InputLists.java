package io.parikh.cli.options;

import io.parikh.ListReader;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.cli.syntax.Topic;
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
    ListReader reader = SharedOptions.listReader(args, terminal);
    for (String list : args.all(INPUTS)) {
      for (Path path :
          list.equals("-") ? reader.paths(terminal.in(), "stdin") : reader.paths(Path.of(list))) {
        operands.add(path.toString().equals("-") ? "./-" : path.toString());
      }
    }
    return new Arguments(operands, args.given());
  }
}
