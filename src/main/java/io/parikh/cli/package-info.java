/**
 * The command line's entry points. {@link io.parikh.cli.Main} picks a command, has its arguments
 * read, and turns a failure into a message and an exit status. This package and those below it use
 * the public API, and of {@code internal} only what words messages, lists inputs and publishes
 * files.
 */
@NullMarked
package io.parikh.cli;

import org.jspecify.annotations.NullMarked;
