/**
 * What a command accepts, and how a command line is read. A {@link io.parikh.cli.syntax.Syntax}
 * lists a command's options. {@link io.parikh.cli.syntax.PlainArguments} reads the usual forms
 * quickly, and {@link io.parikh.cli.syntax.FullArguments} has picocli read the rest. The help lists
 * each option under its {@link io.parikh.cli.syntax.Topic}. Of the project, this package uses only
 * {@code io.parikh.model}.
 */
@NullMarked
package io.parikh.cli.syntax;

import org.jspecify.annotations.NullMarked;
