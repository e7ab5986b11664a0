package io.parikh.model;

/**
 * The outcome of a build.
 *
 * @param index what the new index holds
 * @param alphabetReason why it has its alphabet, worded for people
 */
public record BuildSummary(IndexInfo index, String alphabetReason) {}
