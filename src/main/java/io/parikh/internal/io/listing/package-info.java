/**
 * Decides which files a folder of inputs stands for. {@code InputListing} has the rule, for the
 * command line and for Spark alike, and reads folders through an interface so that it needs no
 * Hadoop.
 */
@NullMarked
package io.parikh.internal.io.listing;

import org.jspecify.annotations.NullMarked;
