/**
 * Mapped bytes, the container format with its checksums, and atomic publication. A {@code Slice}
 * checks every access to a {@code Mapping}. {@code IndexFile} reads a container and {@code
 * DraftIndex} writes one, in a {@code Workspace} of temporary files. It may use only the model.
 */
@NullMarked
package io.parikh.internal.store;

import org.jspecify.annotations.NullMarked;
