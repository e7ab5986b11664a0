/**
 * The index file as a container of sections, and the safe writing of files.
 *
 * <p>{@code Container} defines the header, the section table and their checksums. {@code IndexFile}
 * opens a file and keeps it mapped while it is read, and a {@code SectionSource} finds its sections
 * by {@code SectionType}.
 *
 * <p>Files are written as {@code ScratchFile}s in a {@code Workspace}, which cleans up after a
 * failure or a kill. {@code DraftIndex}, for an index, and {@code DraftFile}, for other output,
 * give such a file its final name only once it is complete. A {@code Manifest} lists the indexes of
 * a folder. Of the storage packages, this one may use {@code storage.mapping}.
 */
@NullMarked
package io.parikh.internal.storage.store;

import org.jspecify.annotations.NullMarked;
