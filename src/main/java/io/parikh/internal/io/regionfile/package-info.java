/**
 * Reads regions, for every command. {@code LayoutGuess} looks at the first lines and gives the
 * {@code RegionLayout} that parses the rest. {@code RegionFile} streams them and holds each to a
 * {@code Catalog} of records. {@code RegionText} reads a region that is typed. It may use {@code
 * table} and {@code input}.
 */
@NullMarked
package io.parikh.internal.io.regionfile;

import org.jspecify.annotations.NullMarked;
