/**
 * Builds an index. {@code Build} holds the order of the steps: it reads the inputs once into a
 * {@code LetterSpill}, which keeps their letters in temporary files, has {@code AlphabetChoice}
 * settle the alphabet, fills the sections of the index file and publishes it.
 *
 * <p>{@code Inputs} first replaces folders by their files, and has {@code Prefixes} choose what
 * goes before each file's record names. {@code MixedInputs} opens indexes and sequence files side
 * by side, with one build for each run of consecutive sequence files.
 *
 * <p>{@code SequenceShard} puts the build off for a sequence file that is asked only about regions.
 * It takes the alphabet from a {@code FileSample}, and builds an index of some {@code FileRanges}
 * or of the whole file when a query needs one.
 */
@NullMarked
package io.parikh.internal.index.builder;

import org.jspecify.annotations.NullMarked;
