/** Reads files of queries. It may use {@code table} and {@code input}. */
@NullMarked
package io.parikh.internal.queryfile;

import org.jspecify.annotations.NullMarked;
