/**
 * Plots as self-contained SVG. Each takes its values one by one into a fixed number of bins, so
 * neither the heap nor the file grows with the rows. It uses no other package.
 */
@NullMarked
package io.parikh.cli.plot;

import org.jspecify.annotations.NullMarked;
