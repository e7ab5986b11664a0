/**
 * Reads files of queries and of regions, each as the lines of a {@code LineFile}. It may use {@code
 * input}.
 */
@NullMarked
package io.parikh.internal.list;

import org.jspecify.annotations.NullMarked;
