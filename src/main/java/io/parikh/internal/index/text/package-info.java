/**
 * The sections of an index that hold the text itself. format-spec.md gives their layouts.
 *
 * <p>A <i>letter</i> is a character of the input. A <i>symbol</i> is the number under which letters
 * that count as the same are stored. A <i>barrier</i>, such as N in DNA, is a letter without a
 * symbol. A <i>stretch</i> is a maximal run of symbols with no barrier or record end in it. For the
 * record {@code GAtNCA}:
 *
 * <ul>
 *   <li>{@code SymbolTable} numbers A, C, G and T from 0 to 3, and counts each letter.
 *   <li>{@code Symbols} holds 2, 0, 3, 1, 0. Searches count their positions in this string.
 *   <li>{@code Stretches} says that positions 0 to 2 lie at offset 0 of the record, and 3 to 4 at
 *       offset 4.
 *   <li>{@code OriginalText} restores the N and the lower-case t.
 *   <li>{@code Records} holds the record's name and length, and {@code Names} finds it by name.
 * </ul>
 *
 * <p>{@code TextEncoder} turns the input's letters into these sections in one pass, except for the
 * names. Each section reaches the file through a {@code SectionWriter}. The package may use {@code
 * storage} and {@code work}.
 */
@NullMarked
package io.parikh.internal.index.text;

import org.jspecify.annotations.NullMarked;
