/**
 * Turns any input file into characters, for the parsers of sequences, queries and regions alike.
 * {@code ByteSource} finds the compression by its {@code Signature} and undoes it. {@code Decoder}
 * finds the encoding, and {@code Characters} unifies the line ends and counts lines and columns for
 * messages.
 */
@NullMarked
package io.parikh.internal.io.input;

import org.jspecify.annotations.NullMarked;
