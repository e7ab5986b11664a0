/**
 * Draws background windows that resemble given regions. It may use {@code plan} and what that uses.
 */
@NullMarked
package io.parikh.internal.sample;

import org.jspecify.annotations.NullMarked;
