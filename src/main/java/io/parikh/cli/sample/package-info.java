/**
 * The parts of the sample command: {@code Matching} reads what the draws must resemble, {@code
 * Draws} writes them, and {@code SamplePlot} plots them. This package may use {@code options},
 * {@code plot} and what they use.
 */
@NullMarked
package io.parikh.cli.sample;

import org.jspecify.annotations.NullMarked;
