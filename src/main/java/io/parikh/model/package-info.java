/**
 * Immutable values and exceptions of the library. Every position is 0-based and every range is
 * half-open. All values are safe to share between threads.
 */
@NullMarked
package io.parikh.model;

import org.jspecify.annotations.NullMarked;
