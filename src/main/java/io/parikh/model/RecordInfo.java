package io.parikh.model;

/**
 * One record of an index: a chromosome, a protein, a file.
 *
 * @param number its place in the index, from 0
 * @param name its name, which for FASTA is the header up to the first white space
 * @param description the rest of the header, or an empty string
 * @param length its number of letters, barriers included
 */
public record RecordInfo(long number, String name, String description, long length) {}
