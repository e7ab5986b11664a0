/**
 * Errors and warnings that name settings. A {@link io.parikh.internal.message.Message} keeps each
 * {@link io.parikh.internal.message.Setting} apart from its text, so that the library can word it
 * as a setter and the command line as a flag. A message travels attached to an exception, or
 * through {@link io.parikh.internal.message.Warnings}.
 */
@NullMarked
package io.parikh.internal.message;

import org.jspecify.annotations.NullMarked;
