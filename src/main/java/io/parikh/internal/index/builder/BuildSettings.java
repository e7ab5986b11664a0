package io.parikh.internal.index.builder;

import io.parikh.internal.index.reader.Layout;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.internal.storage.store.Disk;
import io.parikh.model.Alphabet;
import io.parikh.model.BuildListener;
import io.parikh.model.InputFormat;
import io.parikh.model.LineMode;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that shapes a build. {@code IndexBuilder} explains each field, except those from
 * {@link #pieceBytes} on, which only tests and this package set.
 */
public final class BuildSettings {
  public List<Source> sources = new ArrayList<>();
  public final List<String> folds = new ArrayList<>();
  public Alphabet alphabet = Alphabet.AUTO;
  public InputFormat format = InputFormat.AUTO;
  public @Nullable Charset encoding;
  public LineMode lines = LineMode.KEEP;
  public boolean ignoreCase;
  public boolean compact;
  public boolean prefixNames;
  public boolean sequencesOnly;
  public boolean separateFiles;
  public @Nullable String binary;
  public final BitSet lookupLengths = new BitSet();
  public int threads = Runtime.getRuntime().availableProcessors();
  public boolean replace = true;
  public BuildListener listener = new BuildListener() {};

  public int pieceBytes = Parallelism.PIECE_BYTES;
  public Layout layout = Layout.DEFAULT;
  public Storage storage = Storage.preferred();
  public Disk disk = new Disk();

  /**
   * Whether {@link Inputs} has replaced the folders among {@link #sources} by their files, checked
   * them, and chosen the prefixes of their record names.
   */
  boolean resolved;

  /** Whether the caller gave several inputs, so that one without symbols is no error. */
  boolean amongOthers;

  /** Returns a copy that later changes to these settings do not affect. */
  public BuildSettings copy() {
    BuildSettings copy = new BuildSettings();
    copy.sources.addAll(sources);
    copy.folds.addAll(folds);
    copy.alphabet = alphabet;
    copy.format = format;
    copy.encoding = encoding;
    copy.lines = lines;
    copy.ignoreCase = ignoreCase;
    copy.compact = compact;
    copy.prefixNames = prefixNames;
    copy.sequencesOnly = sequencesOnly;
    copy.binary = binary;
    copy.lookupLengths.or(lookupLengths);
    copy.threads = threads;
    copy.replace = replace;
    copy.listener = listener;
    copy.pieceBytes = pieceBytes;
    copy.layout = layout;
    copy.storage = storage;
    copy.disk = disk;
    copy.separateFiles = separateFiles;
    copy.resolved = resolved;
    copy.amongOthers = amongOthers;
    return copy;
  }

  /** Returns a copy that has the inputs {@code some} in place of its own. */
  BuildSettings with(List<Source> some) {
    BuildSettings copy = copy();
    copy.sources = new ArrayList<>(some);
    return copy;
  }
}
