/**
 * What the program writes: rows of results, escapes, messages and progress. It may use the public
 * API and {@code syntax}.
 */
@NullMarked
package io.parikh.cli.output;

import org.jspecify.annotations.NullMarked;
