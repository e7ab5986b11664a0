/**
 * Reads files as people have them, in layers that all readers share: bytes, decompression,
 * encoding, lines, and then records, queries or regions.
 */
@NullMarked
package io.parikh.internal.input;

import org.jspecify.annotations.NullMarked;
