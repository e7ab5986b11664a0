package io.parikh.internal.kernel;

/**
 * The rows that one stage of the counters works on, of eight words each.
 *
 * @param up the lanes that count up, unless they are in {@code down} too
 * @param down the lanes that count down, unless they are in {@code up} too
 * @param carries gets what the next stage takes as {@code up}; it may be the same array
 * @param misses gets the lanes that fail the test added
 * @param count the number of rows
 */
public record StageRows(long[] up, long[] down, long[] carries, long[] misses, int count) {}
