/**
 * One class for each command, which declares its own options and runs on the public API alone. It
 * may use the other packages below {@code cli}.
 */
@NullMarked
package io.parikh.cli.command;

import org.jspecify.annotations.NullMarked;
