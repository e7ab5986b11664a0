package io.parikh.model;

/**
 * A window that is near a {@link Target}.
 *
 * @param match the window; its {@link Match#query} is the place of the target in its batch
 * @param distance half the sum of the differences between the window's shares and the target's,
 *     from 0 to 1. It is rounded to a double here, but windows are ranked by its exact value.
 */
public record RankedMatch(Match match, double distance) {}
