package io.parikh.internal.index.builder;

import io.parikh.internal.index.reader.Shard;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Turns a list of indexes and sequence files into the shards of one text, in order. Each <i>run</i>
 * of consecutive sequence files becomes one temporary index, so that thousands of files take no
 * more heap or file descriptors than one.
 *
 * <p>If the files are to stay separate, a run also ends where the alphabet changes. That shows only
 * once the next file has been read, so the run is then read again without that file. A pipe cannot
 * be read again, and is therefore a run of its own.
 */
public final class MixedInputs {
  /** Takes the shards in order, and is responsible for closing them. */
  public interface Receiver {
    /** Opens the index file or the folder of shards at {@code path}. */
    void openIndexes(Path path) throws IOException;

    /** Takes the shard that holds one or more consecutive sequence files. */
    void accept(Shard shard);
  }

  /**
   * A sequence file of at least this many bytes gets a shard of its own, so that it can be read
   * only as far as the queries need.
   */
  private static final long LARGE_FILE = 1 << 22;

  /**
   * The most large files that get a shard of their own, since each may come to hold a dozen file
   * descriptors.
   */
  private static final int MOST_ALONE = 48;

  private final BuildSettings settings;
  private final BuildReporter reporter;
  private final boolean onDemand;
  private final Receiver receiver;
  private boolean anyShard;

  /**
   * The paths of the large files that each get a shard of their own, as the chromosomes of one
   * genome may.
   */
  private final Set<Path> alone = new HashSet<>();

  private MixedInputs(BuildSettings given, boolean onDemand, Receiver receiver) throws IOException {
    reporter = new BuildReporter(given.listener);
    settings = Inputs.withIndexes(given, reporter);
    this.onDemand = onDemand;
    this.receiver = receiver;
    for (Source source : onDemand ? settings.sources : List.<Source>of()) {
      if (source instanceof Source.OfPath input
          && alone.size() < MOST_ALONE
          && Files.size(input.path()) >= LARGE_FILE) {
        alone.add(input.path());
      }
    }
  }

  /**
   * Gives {@code receiver} at least one shard for the inputs of {@code settings}.
   *
   * @param onDemand whether a sequence file that is large, or has no other next to it in the list,
   *     is read only as far as the queries need
   */
  public static void open(BuildSettings settings, boolean onDemand, Receiver receiver)
      throws IOException {
    new MixedInputs(settings, onDemand, receiver).openAll();
  }

  private void openAll() throws IOException {
    List<Source> sources = settings.sources;
    for (int next = 0, end = 0; next < sources.size(); ) {
      if (sources.get(next) instanceof Source.OfIndex index) {
        receiver.openIndexes(index.path());
        anyShard = true;
        next++;
      } else {
        end = next < end ? end : endOfRun(next);
        next += openRun(sources.subList(next, end));
      }
    }
    if (!anyShard) {
      throw AlphabetChoice.noSymbols();
    }
  }

  /**
   * Returns the index after the last of the consecutive inputs, from number {@code first} on, that
   * can go into one temporary index.
   */
  private int endOfRun(int first) {
    int end = first;
    while (end < settings.sources.size() && mayShare(settings.sources.get(end))) {
      end++;
    }
    return Math.max(end, first + 1);
  }

  private boolean mayShare(Source source) {
    if (source instanceof Source.OfPath input && alone.contains(input.path())) {
      return false;
    }
    return settings.separateFiles
        ? source instanceof Source.OfPath input && Files.isRegularFile(input.path())
        : !(source instanceof Source.OfIndex);
  }

  /**
   * Opens the consecutive sequence files {@code run} as one shard, and returns how many it took:
   * all, or those before the first that needs another alphabet.
   */
  private int openRun(List<Source> run) throws IOException {
    BuildSettings own = settings.with(run);
    AlphabetChoice choice = new AlphabetChoice(own, reporter);
    try {
      Shard inParts = onDemand ? SequenceShard.inParts(own, reporter) : null;
      receiver.accept(inParts != null ? inParts : Build.temporary(own, reporter, choice));
      anyShard = true;
    } catch (InvalidInputException e) {
      if (choice.outcome() == AlphabetChoice.Outcome.DISAGREEMENT && settings.separateFiles) {
        return openRun(run.subList(0, choice.accepted()));
      } else if (choice.outcome() == AlphabetChoice.Outcome.ONLY_BARRIERS) {
        reporter.accept(
            "left out the records of "
                + Build.nameOf(run)
                + ", as an index needs at least one symbol");
      } else if (choice.outcome() != AlphabetChoice.Outcome.NO_LETTERS) {
        throw e;
      }
    }
    return run.size();
  }
}
