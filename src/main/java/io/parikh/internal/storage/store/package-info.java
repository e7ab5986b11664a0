/**
 * The container format with its checksums, and atomic publication. {@code IndexFile} reads a
 * container and {@code DraftIndex} writes one, in a {@code Workspace} of temporary files. It may
 * use {@code mapping}.
 */
@NullMarked
package io.parikh.internal.storage.store;

import org.jspecify.annotations.NullMarked;
