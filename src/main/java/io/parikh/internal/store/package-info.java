/** Mapped bytes, the container format with its checksums, and atomic publication. */
@NullMarked
package io.parikh.internal.store;

import org.jspecify.annotations.NullMarked;
