/**
 * Reads the inputs of a build. {@code InputReader} finds the format, and a parser streams the
 * records to a {@code RecordSink}. It may use {@code input}.
 */
@NullMarked
package io.parikh.internal.io.sequence;

import org.jspecify.annotations.NullMarked;
