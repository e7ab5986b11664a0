/**
 * Keeps bytes on disk and reads them in place. Nothing here knows what a letter is.
 *
 * <p>{@code mapping} maps a file and checks the bounds of every access. {@code store} lays sections
 * out in one container file, with checksums, and publishes files and folders atomically. {@code
 * succinct} holds the compressed bit vectors and number sequences that sections are made of.
 */
@NullMarked
package io.parikh.internal.storage;

import org.jspecify.annotations.NullMarked;
