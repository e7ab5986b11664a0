/**
 * Runs a build: reads the inputs once, settles the alphabet, fills the sections and publishes.
 * {@code Build} holds the order of those steps. It may use {@code sequence}, {@code index} and what
 * they use.
 */
@NullMarked
package io.parikh.internal.index.builder;

import org.jspecify.annotations.NullMarked;
