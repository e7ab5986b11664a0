package io.parikh.cli.command;

import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.Failures;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.List;

/** The {@code verify} command: checks index files for damage. */
final class VerifyCommand implements Subcommand {
  private static final Option DEEP =
      Option.flag(
          "--deep", "Also check that an index's parts agree with one another. This is slower.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Check indexes for damage, by the checksums of all their bytes.",
        List.of("parikh verify --deep genome.pkx"),
        List.of(new Syntax.Operand("INDEX", true, "An index, or a folder of them.")),
        List.of(DEEP, SharedOptions.QUIET));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    int status = 0;
    List<String> files = IndexOperands.shards(args.operands());
    for (int number = 0; number < files.size(); number++) {
      String file = files.get(number);
      try {
        IndexOperands.openIndex(
                file,
                args.has(DEEP) ? Verification.DEEP : Verification.CHECKSUMS,
                IndexOperands.among(files, number, SharedOptions.progress(args, terminal)))
            .close();
      } catch (IOException e) {
        terminal.error(Failures.describe(e), e);
        status = 1;
        continue;
      }
      terminal.print(Escapes.message(file) + ": ok\n");
    }
    return status;
  }
}
