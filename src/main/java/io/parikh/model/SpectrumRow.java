package io.parikh.model;

/**
 * How many windows of one length have one count of a group of letters.
 *
 * @param length the window length
 * @param count the number of the group's letters in each of these windows
 * @param windows the number of windows, at least 1
 */
public record SpectrumRow(long length, long count, long windows) {}
