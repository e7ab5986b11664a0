package io.parikh.cli.options;

import io.parikh.ParikhIndex;
import io.parikh.Shards;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.model.ProgressListener;
import io.parikh.model.Verification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;

/** Opens the indexes that a command names. */
public final class IndexOperands {
  private IndexOperands() {}

  public static ParikhIndex open(String index) throws IOException {
    return open(index, Verification.STRUCTURE, ProgressListener.NONE);
  }

  public static ParikhIndex open(String index, Verification verification, ProgressListener progress)
      throws IOException {
    Misuse.unless(
        !index.equals("-"), "an index is mapped from a file, so it cannot be standard input");
    return ParikhIndex.open(Path.of(index), verification, progress);
  }

  /** Opens files as shards, and reports the progress of checking them all. */
  public static Shards open(
      List<String> files, Verification verification, ProgressListener progress) throws IOException {
    ListIterator<String> each = files.listIterator();
    return Shards.open(
        files.stream().map(Path::of).toList(),
        path -> open(each.next(), verification, among(files, each.previousIndex(), progress)));
  }

  /** The operands, with the shards of each folder in its place. */
  public static List<String> shards(Arguments args) throws IOException {
    List<String> files = new ArrayList<>();
    for (String operand : args.operands()) {
      if (!operand.isEmpty() && Files.isDirectory(Path.of(operand))) {
        Shards.list(Path.of(operand)).forEach(shard -> files.add(shard.toString()));
      } else {
        files.add(operand);
      }
    }
    return files;
  }

  /** The progress of one of several files, as that of all. */
  public static ProgressListener among(List<String> files, int number, ProgressListener progress) {
    return files.size() == 1 || progress == ProgressListener.NONE
        ? progress
        : (stage, done, total) -> {
          if (stage.equals("checking")) {
            progress.progress(
                stage, 1000L * number + 1000 * done / Math.max(1, total), 1000L * files.size());
          } else {
            progress.progress(stage, done, total);
          }
        };
  }
}
