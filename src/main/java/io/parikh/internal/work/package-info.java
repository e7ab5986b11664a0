/**
 * Running work. {@code OrderedWork} runs jobs on the one pool of threads, a {@code Meter} counts
 * their progress and cancels them, and the streams hand results over lazily. It knows nothing of
 * indexes, and may use only the model.
 */
@NullMarked
package io.parikh.internal.work;

import org.jspecify.annotations.NullMarked;
