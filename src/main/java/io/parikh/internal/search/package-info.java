/**
 * The engines, their kernels and the planner. Positions here count symbols of the barrier-free
 * string, and a window is known by its start. Costs are rough nanoseconds: they steer the plan and
 * never change an answer.
 */
@NullMarked
package io.parikh.internal.search;

import org.jspecify.annotations.NullMarked;
