package io.parikh.internal.io.sequence;

import io.parikh.internal.message.Message;
import io.parikh.model.InputFormat;
import org.jspecify.annotations.Nullable;

/**
 * What reading an input showed, beyond its letters.
 *
 * @param words the runs of letters in a text whose format was guessed; otherwise 0
 * @param doubt what such a text looks like, with advice, should it not be DNA; or null
 * @param namedLikeSequences whether its name says that it is a sequence file
 */
public record Reading(
    InputFormat format, long words, @Nullable Message doubt, boolean namedLikeSequences) {
  public static Reading of(InputFormat format) {
    return new Reading(format, 0, null, false);
  }
}
