/**
 * Queries that share one pass over the text. A {@code SharedJob} holds their {@code Compositions},
 * and a {@code SharedTask} looks each window up in them. It may use {@code task}, {@code plan} and
 * what they use.
 */
@NullMarked
package io.parikh.internal.batch;

import org.jspecify.annotations.NullMarked;
