/**
 * The rows of the profile command. {@code Parts} cuts the regions, the library has each {@code
 * RowBatch} counted on one of several threads, and a {@code Form} writes each with its {@code
 * Column}s. It may use {@code options}, {@code plot} and what they use.
 */
@NullMarked
package io.parikh.cli.profile;

import org.jspecify.annotations.NullMarked;
