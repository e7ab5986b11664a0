/**
 * Running work: on several threads, and lazily as a stream. It knows nothing of indexes, and may
 * use only the model.
 */
@NullMarked
package io.parikh.internal.work;

import org.jspecify.annotations.NullMarked;
