/**
 * The options that several commands take, each declared once beside the code that reads it. Of the
 * command line's packages, this one may use {@code syntax} and {@code output}.
 */
@NullMarked
package io.parikh.cli.options;

import org.jspecify.annotations.NullMarked;
