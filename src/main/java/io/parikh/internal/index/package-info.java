/**
 * The sections of an index: how each is written, and how it is read.
 *
 * <p>{@code text} holds the text itself, with its alphabet, records and names. {@code structure}
 * holds what is derived from the text to make searching and counting fast, and {@code lookup} the
 * tables for queries of chosen lengths. {@code reader} puts the sections of one index together, and
 * several indexes into one text. {@code builder} runs a build from the input files to the published
 * index.
 */
@NullMarked
package io.parikh.internal.index;

import org.jspecify.annotations.NullMarked;
