/**
 * What a search method is, and the simple ones. A {@code Scan} reports windows to {@code Hits},
 * pays its {@code Credit} in {@code Costs}, and has a {@code CandidateJudge} confirm what it only
 * suspects. Positions count symbols of the barrier-free string, and a window is known by its start.
 * It may use {@code index} and what that uses.
 */
@NullMarked
package io.parikh.internal.search.scan;

import org.jspecify.annotations.NullMarked;
