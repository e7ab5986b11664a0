/**
 * Queries that share one pass over the text. {@code Sharing} sorts them into groups. A {@code
 * SharedJob} holds the {@code QueryTable} of exact queries, or of those with one mismatch, and a
 * {@code SharedTask} looks each window up in them. A {@code RangeJob} serves the queries of one
 * length that ask about one group of letters. It may use {@code task}, {@code plan} and what they
 * use.
 */
@NullMarked
package io.parikh.internal.search.batch;

import org.jspecify.annotations.NullMarked;
