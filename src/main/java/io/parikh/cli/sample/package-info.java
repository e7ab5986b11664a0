/**
 * The parts of the sample command: what is {@code Matching}, how the {@code Draws} are written, and
 * their plot. It may use {@code options}, {@code plot} and what they use.
 */
@NullMarked
package io.parikh.cli.sample;

import org.jspecify.annotations.NullMarked;
