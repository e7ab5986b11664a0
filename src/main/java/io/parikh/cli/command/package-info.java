/**
 * One class for each command, which declares its options and runs on the public API alone. Options
 * that several commands take are in {@code SharedOptions}. It may use the other packages below
 * {@code cli}.
 */
@NullMarked
package io.parikh.cli.command;

import org.jspecify.annotations.NullMarked;
