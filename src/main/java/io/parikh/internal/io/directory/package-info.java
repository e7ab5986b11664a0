/**
 * Reads parts of a sequence file, and leaves the rest unread. {@code SequenceFile} is the way in.
 * Its {@code Directory} knows where the letters of each record lie, from a {@code .fai} file, from
 * a {@code Skim} of the file, or from the table of a 2bit file. The bytes come from {@code
 * PlainBytes}, or from {@code BgzfBytes} with a {@code .gzi} file.
 *
 * <p>Only plain content is read this way. Anything else raises a {@code Misfit}, and the caller
 * then has {@code io.sequence} read the whole file, which words every error in it.
 */
@NullMarked
package io.parikh.internal.io.directory;

import org.jspecify.annotations.NullMarked;
