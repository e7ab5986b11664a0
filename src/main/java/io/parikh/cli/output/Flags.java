package io.parikh.cli.output;

import io.parikh.cli.syntax.Syntax;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import org.jspecify.annotations.Nullable;

/**
 * Words the settings in a message for the command line: {@code --alphabet dna} where the library
 * says {@code alphabet(Alphabet.DNA)}.
 *
 * @param command the syntax of the running command, which says what flags there are; or null if no
 *     command runs
 */
record Flags(@Nullable Syntax command) implements Message.Wording {
  @Override
  public @Nullable String of(Setting setting) {
    return switch (setting) {
      case ALPHABET -> flag("--alphabet", "");
      case ALPHABET_DNA -> flag("--alphabet", " dna");
      case ALPHABET_PROTEIN -> flag("--alphabet", " protein");
      case ALPHABET_TEXT -> flag("--alphabet", " text");
      case ALPHABET_BYTES -> flag("--alphabet", " bytes");
      case FORMAT -> flag("--format", "");
      case FORMAT_FASTA -> flag("--format", " fasta");
      case FORMAT_FASTQ -> flag("--format", " fastq");
      case FORMAT_TEXT -> flag("--format", " text");
      // In a command that reads files of regions, --encoding is for those and not for the
      // sequences.
      case SEQUENCE_ENCODING -> flag("--regions", "") == null ? flag("--encoding", "") : null;
      case ENCODING -> flag("--encoding", "");
      case SPLIT_LINES -> flag("--lines", "");
      case PREFIX_NAMES -> flag("--prefix-names", "");
      case REPLACE -> flag("--force", "");
      case COLUMN -> flag("--column", "");
      case NAME_COLUMN -> flag("--name-column", "");
      case REGION_COLUMNS -> flag("--region-columns", "");
      case ONE_BASED -> flag("--one-based", "");
      case ZERO_BASED -> flag("--zero-based", "");
      case FEATURE -> flag("--feature", "");
      case ALIAS_CHR -> flag("--alias", " chr");
      case LETTERS -> flag("--letters", "");
      case WINDOW_LENGTHS -> flag("--length", "");
      case BUILD -> "'parikh build'";
      case BUILD_COMPACT -> "the --compact of 'parikh build'";
      case BUILD_BINARY -> "'parikh build --binary GC'";
      case BUILD_PREFIX_NAMES -> "'parikh build --prefix-names'";
      case SEARCH -> "'parikh find'";
      case LIST_RECORDS -> "'parikh info --records'";
      case JVM_OPTION -> "JAVA_OPTS=";
    };
  }

  /** Returns {@code name} and {@code value} joined, or null if the command has no such option. */
  private @Nullable String flag(String name, String value) {
    return command != null && command.option(name) != null ? name + value : null;
  }
}
