/** Each section's writer beside its reader. format-spec.md gives the layouts. */
@NullMarked
package io.parikh.internal.section;

import org.jspecify.annotations.NullMarked;
