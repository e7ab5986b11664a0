package io.parikh.internal.io.table;

/**
 * A line of a file, or a row that a quoted cell spreads over several lines.
 *
 * @param number the number in the file of its first line, from 1
 * @param text its characters, without the line end
 */
public record Line(long number, String text) {}
