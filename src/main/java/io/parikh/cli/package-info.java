/**
 * The command line's entry points. {@link io.parikh.cli.Main} picks a command, has its arguments
 * read, and turns a failure into a message and an exit status. Nothing here or below uses {@code
 * internal}.
 */
@NullMarked
package io.parikh.cli;

import org.jspecify.annotations.NullMarked;
