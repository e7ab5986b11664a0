package io.parikh.internal.io.sequence;

import io.parikh.internal.message.Message;
import io.parikh.model.InputFormat;
import org.jspecify.annotations.Nullable;

/**
 * What the parser saw of an input besides its letters, which helps to choose the alphabet.
 *
 * @param words the number of runs of letters, for plain text whose format was guessed; otherwise 0
 * @param doubt what else such a text looks like, such as an HTML page, with advice for the user; it
 *     is null if nothing is suspect, and is ignored if the text turns out to be DNA
 * @param namedLikeSequences whether the file's name has the suffix of a sequence file
 */
public record Reading(
    InputFormat format, long words, @Nullable Message doubt, boolean namedLikeSequences) {
  /** The result for an empty input, which has no format. */
  public static final Reading EMPTY = of(InputFormat.AUTO);

  public static Reading of(InputFormat format) {
    return new Reading(format, 0, null, false);
  }
}
