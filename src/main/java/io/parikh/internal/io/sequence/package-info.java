/**
 * Parses FASTA, FASTQ, 2bit and plain text. {@code InputReader} finds the format, and a parser
 * streams the records to a {@code RecordSink}.
 *
 * <p>FASTA and FASTQ go through three steps. {@code PieceStream} cuts the bytes into pieces,
 * threads parse each {@code Piece} and pack its letters into a {@code LetterBlock}, and {@code
 * SequenceParser} hands the blocks on in order. A piece that holds anything unusual is parsed again
 * by {@code SequenceParser}, character by character.
 */
@NullMarked
package io.parikh.internal.io.sequence;

import org.jspecify.annotations.NullMarked;
