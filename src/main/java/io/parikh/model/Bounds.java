package io.parikh.model;

/**
 * The least and the greatest count of an index's binary group over all windows of one length.
 *
 * <p>Within one barrier-free stretch, every count between the two occurs. Across several stretches
 * there may be gaps.
 *
 * @param length the window length
 * @param min the least count, pmin
 * @param max the greatest count, pmax
 */
public record Bounds(long length, long min, long max) {}
