/**
 * Bit vectors with rank and select, Elias-Fano sequences and posting lists, read straight from
 * mapped bytes. It may use {@code mapping}.
 */
@NullMarked
package io.parikh.internal.storage.succinct;

import org.jspecify.annotations.NullMarked;
