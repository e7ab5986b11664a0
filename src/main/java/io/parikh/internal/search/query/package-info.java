/**
 * Queries in the symbols of one alphabet. {@code QueryCompiler} turns the letters of a public
 * {@code Query} into a {@code CompiledQuery} for each strand, which can tell from the symbol counts
 * of a window whether it matches. {@code ShardCompilers} lets shards of one alphabet share that
 * work.
 */
@NullMarked
package io.parikh.internal.search.query;

import org.jspecify.annotations.NullMarked;
