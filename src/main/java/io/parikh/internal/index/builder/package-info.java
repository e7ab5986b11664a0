/**
 * Runs a build. {@code Build} holds the order of the steps: it reads the inputs once into a {@code
 * LetterSpill}, has {@code AlphabetChoice} settle the alphabet, fills the sections and publishes
 * them.
 *
 * <p>{@code Inputs} first lists folders and has {@code Prefixes} name the files. {@code
 * MixedInputs} opens indexes and sequence files side by side, with one build for each run of
 * sequence files.
 *
 * <p>{@code SequenceShard} puts the build off for a sequence file that is asked only about regions.
 * It takes the alphabet from a {@code FileSample}, and builds an index of some {@code FileRanges}
 * or of the whole file when a question needs one.
 */
@NullMarked
package io.parikh.internal.index.builder;

import org.jspecify.annotations.NullMarked;
