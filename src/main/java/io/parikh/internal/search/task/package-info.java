/**
 * The units in which a search is run. A {@code SearchJob} is cut into {@code SearchTask}s, whose
 * results add up in {@code QueryTotals}. {@code batch} and {@code run} both make them. It may use
 * {@code index} and what that uses.
 */
@NullMarked
package io.parikh.internal.search.task;

import org.jspecify.annotations.NullMarked;
