/**
 * Reads parts of a sequence file, and leaves the rest unread. {@code SequenceFile} is the way in.
 * Its {@code Directory} knows where the letters of each record lie: from a {@code .fai} file, from
 * a {@code Skim}, which counts the file's letters without parsing them, or from the table of a 2bit
 * file. The bytes come from {@code PlainBytes}, or from {@code BgzfBytes} with a {@code .gzi} file.
 *
 * <p>Only headers and lines of letters are read this way. Anything else raises a {@code Misfit},
 * and the caller then has {@code io.sequence} parse the whole file, which reports any error in it.
 */
@NullMarked
package io.parikh.internal.io.directory;

import org.jspecify.annotations.NullMarked;
