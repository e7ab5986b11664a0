package io.parikh.cli;

import io.parikh.model.Verification;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Check every byte of some indexes.",
    footer = "  parikh verify --deep genome.pkx")
final class VerifyCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "INDEX", description = "An index to check.")
  List<String> files = new ArrayList<>();

  @Option(names = "--deep", description = "Also check the sections against one another.")
  boolean deep;

  @Override
  int run(Terminal terminal) throws IOException {
    int status = 0;
    for (String file : files) {
      try {
        open(file, deep ? Verification.DEEP : Verification.CHECKSUMS).close();
      } catch (IOException e) {
        terminal.error(Failures.describe(e));
        status = 1;
        continue;
      }
      terminal.print(Escapes.message(file) + ": ok\n");
    }
    return status;
  }
}
