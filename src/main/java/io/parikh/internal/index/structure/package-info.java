/**
 * The search structures, each a section that is derived from the symbols, with its writer beside
 * its reader. format-spec.md gives the layouts. It may use {@code text} and what that uses.
 */
@NullMarked
package io.parikh.internal.index.structure;

import org.jspecify.annotations.NullMarked;
