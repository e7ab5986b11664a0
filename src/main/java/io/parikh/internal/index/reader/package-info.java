/**
 * One index as a whole. {@code Layout} says which sections a build writes, {@code Sections} holds
 * their readers, and {@code OpenIndex} keeps the file mapped while they are used. It may use {@code
 * text}, {@code structure}, {@code criteria} and {@code kernel}.
 */
@NullMarked
package io.parikh.internal.index.reader;

import org.jspecify.annotations.NullMarked;
