/**
 * Parallel work, progress and cancelling. {@code OrderedWork} runs jobs on the library's one pool
 * of threads, which {@code DaemonThreads} makes. A {@code Meter} reports an operation's progress
 * and cancels it. {@code LazyStreams} and {@code BatchedStream} deliver results as streams that
 * compute little ahead of their reader.
 *
 * <p>This package knows nothing of indexes, and may use only {@code io.parikh.model}.
 */
@NullMarked
package io.parikh.internal.work;

import org.jspecify.annotations.NullMarked;
