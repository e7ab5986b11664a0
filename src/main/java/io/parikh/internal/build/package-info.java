/** Runs a build: reads the inputs once, settles the alphabet, fills the sections and publishes. */
@NullMarked
package io.parikh.internal.build;

import org.jspecify.annotations.NullMarked;
