/**
 * A query in the symbols of one alphabet. {@code QueryCompiler} makes the {@code CompiledQuery},
 * which judges a window by its counts, and {@code ShardCompilers} lets shards share that work. It
 * may use {@code text} and {@code input}.
 */
@NullMarked
package io.parikh.internal.search.query;

import org.jspecify.annotations.NullMarked;
