/**
 * The units in which a search runs. A {@code Delivery} says what is wanted. A {@code SearchJob}
 * answers one or more queries, and is cut into {@code SearchTask}s that can run on different
 * threads. Their results add up in {@code QueryTotals}.
 */
@NullMarked
package io.parikh.internal.search.task;

import org.jspecify.annotations.NullMarked;
