package io.parikh.internal.io.table;

/** A line of a file as it stands, with its number from 1. */
public record Line(long number, String text) {}
