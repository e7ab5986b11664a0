/**
 * Compressed structures that are queried in place in a mapped file, without being unpacked. {@code
 * BitVector} counts and locates the ones and zeros of a string of bits. {@code EliasFano} holds
 * increasing sequences with random access, {@code PostingLists} a list of positions for each of
 * many keys, and {@code Marks} a set of positions that come in runs. The package may use {@code
 * storage.mapping}.
 */
@NullMarked
package io.parikh.internal.storage.succinct;

import org.jspecify.annotations.NullMarked;
