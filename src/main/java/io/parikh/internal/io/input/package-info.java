/**
 * The layers that every file is read through: bytes, decompression, encoding and line ends. {@code
 * ByteSource} gives the bytes and {@code Characters} the code points with their places. It may use
 * only the model and {@code work}.
 */
@NullMarked
package io.parikh.internal.io.input;

import org.jspecify.annotations.NullMarked;
