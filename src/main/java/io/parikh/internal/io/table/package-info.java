/**
 * What files of queries and of regions share. A {@code LineFile} gives the lines with content, a
 * {@code Separator} cuts one into cells, and a {@code Header} finds the titles among the first. It
 * may use {@code input}.
 */
@NullMarked
package io.parikh.internal.io.table;

import org.jspecify.annotations.NullMarked;
