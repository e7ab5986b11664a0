/**
 * Decides how a search runs, and runs nothing. {@code Planner} compares the costs that the methods
 * state, and returns a {@code ViewPlan} for an index, a {@code BatchPlan} for the queries of a
 * batch, and a {@code ScanPlan} for one query. {@code EngineLimits} refuses what a chosen engine
 * cannot serve.
 */
@NullMarked
package io.parikh.internal.search.plan;

import org.jspecify.annotations.NullMarked;
