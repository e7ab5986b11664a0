/**
 * Plots as self-contained SVG. Each takes its values one by one into a bounded number of bins or
 * marks, so neither the heap nor the file grows with the rows. This package uses no other of the
 * command line.
 */
@NullMarked
package io.parikh.cli.plot;

import org.jspecify.annotations.NullMarked;
