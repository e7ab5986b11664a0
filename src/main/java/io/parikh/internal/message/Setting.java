package io.parikh.internal.message;

/**
 * Something that a message tells the user to set or to call, with the words that name it to a
 * programmer. {@code cli.output.Flags} has the words for the command line.
 */
public enum Setting {
  ALPHABET("alphabet(...)"),
  ALPHABET_DNA("alphabet(Alphabet.DNA)"),
  ALPHABET_PROTEIN("alphabet(Alphabet.PROTEIN)"),
  ALPHABET_TEXT("alphabet(Alphabet.TEXT)"),
  ALPHABET_BYTES("alphabet(Alphabet.BYTES)"),
  FORMAT("format(...)"),
  FORMAT_FASTA("format(InputFormat.FASTA)"),
  FORMAT_FASTQ("format(InputFormat.FASTQ)"),
  FORMAT_TEXT("format(InputFormat.TEXT)"),
  SEQUENCE_ENCODING("encoding(...)"),
  SPLIT_LINES("lines(LineMode.SPLIT)"),
  PREFIX_NAMES("prefixNames(true)"),
  REPLACE("replaceExisting(true)"),

  ENCODING("encoding(...)"),
  COLUMN("column(...)"),
  NAME_COLUMN("nameColumn(...)"),
  REGION_COLUMNS("regionColumns(...)"),
  ONE_BASED("oneBased(true)"),
  ZERO_BASED("oneBased(false)"),
  FEATURE("feature(...)"),
  ALIAS_CHR("aliasChr(true)"),
  LETTERS("withLetters(...)"),
  WINDOW_LENGTHS("withLengths(...)"),

  // The following name a separate call or command, not an option of the running one, so any
  // command's message may suggest them.
  BUILD("IndexBuilder.writeTo"),
  BUILD_COMPACT("compact(true)"),
  BUILD_BINARY("binary(\"GC\")"),
  BUILD_PREFIX_NAMES("prefixNames(true)"),
  SEARCH("ParikhIndex.open"),
  LIST_RECORDS("ParikhIndex.record(number)"),

  /** The words before a JVM option such as {@code -Xmx8g}, which follows without a space. */
  JVM_OPTION("the JVM option ");

  private final String inLibrary;

  Setting(String inLibrary) {
    this.inLibrary = inLibrary;
  }

  @Override
  public String toString() {
    return inLibrary;
  }
}
