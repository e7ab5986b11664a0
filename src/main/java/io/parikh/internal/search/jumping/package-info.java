/**
 * The Jumping Algorithm, which finds the windows with an exact count of each symbol and skips the
 * starts that cannot match. {@link Jumping} is its loop. The loop asks {@link Prefixes} for the
 * counts of prefixes of the text, which come from the inverted table ({@link TablePrefixes}) or the
 * wavelet tree ({@link WaveletPrefixes}). "A jump" in docs/how-it-works.md has an example.
 *
 * <p>The package may use {@code search.scan} and what that uses.
 */
@NullMarked
package io.parikh.internal.search.jumping;

import org.jspecify.annotations.NullMarked;
