/**
 * A query in the symbols of one alphabet. {@code QueryCompiler} makes the {@code CompiledQuery},
 * which judge a window by its counts. It may use {@code text} and {@code input}.
 */
@NullMarked
package io.parikh.internal.search.query;

import org.jspecify.annotations.NullMarked;
