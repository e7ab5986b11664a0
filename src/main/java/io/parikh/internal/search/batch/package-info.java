/**
 * The methods that answer many queries in one pass over the text. {@code Grouping} sorts a batch
 * into {@code QueryGroup}s, and {@code PassJobs} makes the jobs of those that the planner keeps. A
 * {@code SharedJob} holds a {@code QueryTable} of Parikh vectors for each length, in which a {@code
 * SharedTask} looks each window up. A {@code RangeJob} and its {@code RangeTask}s serve queries of
 * one length that ask about the same group of letters.
 */
@NullMarked
package io.parikh.internal.search.batch;

import org.jspecify.annotations.NullMarked;
