/**
 * The hottest loops, in a plain and a Vector API form with the same results, and the choice between
 * them. They work on heap arrays, and use no other package.
 */
@NullMarked
package io.parikh.internal.search.kernel;

import org.jspecify.annotations.NullMarked;
