package io.parikh.cli.command;

import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Syntax;
import java.io.IOException;

/** One command of the program. */
public interface Subcommand {
  /** Returns the operands, the options and the help text of the command. */
  Syntax syntax();

  /** Runs the command on its parsed {@code args}, and returns the exit status. */
  int run(Arguments args, Terminal terminal) throws IOException;
}
