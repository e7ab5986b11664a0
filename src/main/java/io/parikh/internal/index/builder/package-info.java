/**
 * Runs a build. {@code Build} holds the order of the steps: it reads the inputs once into a {@code
 * LetterSpill}, has {@code AlphabetChoice} settle the alphabet, fills the sections and publishes
 * them.
 *
 * <p>{@code SequenceShard} puts that off for a sequence file that is asked only about regions. It
 * takes the alphabet from a {@code FileSample}, and builds an index of some {@code FileRanges} or
 * of the whole file when a question needs one.
 */
@NullMarked
package io.parikh.internal.index.builder;

import org.jspecify.annotations.NullMarked;
