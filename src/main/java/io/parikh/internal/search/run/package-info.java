/**
 * Runs a batch of queries over shards. {@code Search} is the way in, {@code BatchJobs} sorts the
 * queries into jobs, {@code Pipeline} runs their tasks on threads and in order, and {@code
 * ShardMatches} turns windows into matches. It may use {@code batch}, {@code bounds}, {@code plan}
 * and what they use.
 */
@NullMarked
package io.parikh.internal.search.run;

import org.jspecify.annotations.NullMarked;
