/**
 * The rows of the profile command. {@code Parts} reads the regions and cuts them into one {@code
 * Part} for each row. Each {@code RowBatch} of those is counted and formatted by a subclass of
 * {@code Rows}, on one of several threads. This package may use {@code options}, {@code plot} and
 * what they use.
 */
@NullMarked
package io.parikh.cli.profile;

import org.jspecify.annotations.NullMarked;
