/**
 * Chooses the scans that serve one query, and lets each cover what it can afford. It may use {@code
 * scan}, {@code lane} and {@code jumping}.
 */
@NullMarked
package io.parikh.internal.search.plan;

import org.jspecify.annotations.NullMarked;
