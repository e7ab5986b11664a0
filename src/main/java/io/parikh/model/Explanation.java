package io.parikh.model;

/**
 * How a query was answered.
 *
 * @param plan the methods that searched the text and the share of each, worded for people; the
 *     wording may change between releases
 * @param matches the number of matching windows, on both strands if the query asks for both
 * @param jumps the rounds of the Jumping Algorithm, 0 if it did not run
 * @param decidedByBounds whether {@code contains} answers from the pmin/pmax tables, with no search
 */
public record Explanation(String plan, long matches, long jumps, boolean decidedByBounds) {}
