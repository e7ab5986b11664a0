/**
 * The methods that answer many queries in one pass over the text. {@link Grouping} sorts a batch of
 * queries into {@link QueryGroup}s, and {@link PassJobs} makes jobs of the groups for which the
 * planner finds a pass worthwhile. A {@link SharedJob} holds a {@link QueryTable} of Parikh vectors
 * for each length, in which a {@link SharedTask} looks each window up. A {@link RangeJob} and its
 * {@link RangeTask}s serve queries of one length that ask about the same group of letters.
 */
@NullMarked
package io.parikh.internal.search.batch;

import org.jspecify.annotations.NullMarked;
