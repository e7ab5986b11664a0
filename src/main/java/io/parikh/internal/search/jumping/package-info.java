/**
 * The Jumping Algorithm, over the {@code Prefixes} of the inverted table or of the wavelet tree. It
 * may use {@code scan} and what that uses.
 */
@NullMarked
package io.parikh.internal.search.jumping;

import org.jspecify.annotations.NullMarked;
