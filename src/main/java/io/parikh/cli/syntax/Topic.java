package io.parikh.cli.syntax;

/** The headings under which the help lists a command's options, in the order of the help. */
public enum Topic {
  /** The heading of every option that is not put under another. */
  MAIN("Main options"),
  QUERIES("What to search for"),
  REGIONS("Which parts of the text to use"),
  ROWS("What each row covers"),
  COUNTS("What to count"),
  OUTPUT("Output"),
  SEQUENCE_FILES("How to read sequence files"),
  INDEX("What the index holds"),
  REGION_FILES("How to read files of regions"),
  OTHER("Other options");

  private final String heading;

  Topic(String heading) {
    this.heading = heading;
  }

  public String heading() {
    return heading;
  }
}
