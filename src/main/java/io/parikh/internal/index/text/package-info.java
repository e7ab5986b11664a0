/**
 * The sections that hold the text itself: its alphabet, records, names, stretches, symbols and
 * original letters. Each has its writer beside its reader, and {@code TextEncoder} feeds them in
 * one pass. format-spec.md gives the layouts. It may use {@code store}, {@code succinct} and {@code
 * work}.
 */
@NullMarked
package io.parikh.internal.index.text;

import org.jspecify.annotations.NullMarked;
