/**
 * Maps files into memory and reads them safely. A {@code Storage} chooses the kind of {@code
 * Mapping}: {@code ChronicleMapping}, which reads by raw address, or {@code JdkMapping}, which
 * works on every JVM. Other packages access a mapping only through a {@code Slice}, which checks
 * every offset.
 *
 * <p>No other package imports Chronicle, and this one may use only {@code io.parikh.model}.
 */
@NullMarked
package io.parikh.internal.storage.mapping;

import org.jspecify.annotations.NullMarked;
