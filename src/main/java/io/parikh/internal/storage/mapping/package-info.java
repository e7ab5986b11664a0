/**
 * Files as memory. A {@code Storage} chooses a kind of {@code Mapping}, Chronicle's or the JDK's,
 * and a {@code Slice} checks every access to one. It may use only the model.
 */
@NullMarked
package io.parikh.internal.storage.mapping;

import org.jspecify.annotations.NullMarked;
