/**
 * Reads the files that users bring. Nothing here knows what an index is.
 *
 * <p>{@code input} turns any file into bytes and characters: it decompresses, decodes and counts
 * lines. {@code sequence} parses FASTA, FASTQ, 2bit and plain text on top of it, and {@code
 * directory} reads parts of such a file without the rest. {@code table} finds the header and the
 * cells of a text table, and {@code queryfile} and {@code regionfile} give those cells their
 * meaning. {@code listing} says which files a folder of inputs stands for.
 */
@NullMarked
package io.parikh.internal.io;

import org.jspecify.annotations.NullMarked;
