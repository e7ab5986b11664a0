/**
 * Carries plans out. {@code Search} is the way in. For each shard, {@code Views} makes the index
 * ready, {@code BatchJobs} makes the jobs of the batch, and {@code Pipeline} runs their tasks on
 * threads and hands them over in order. In the task of a single query, a {@code ScanRunner} runs
 * the scans. {@code ShardMatches} turns windows into matches, with {@code Joiner}, {@code Trimmer}
 * and {@code StrandMerger} for merged regions. {@code SearchLog} notes what ran, if the caller asks
 * for an explanation.
 */
@NullMarked
package io.parikh.internal.search.run;

import org.jspecify.annotations.NullMarked;
