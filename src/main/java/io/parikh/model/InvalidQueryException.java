package io.parikh.model;

/** A query is malformed, or the index or the engine cannot serve it. */
public final class InvalidQueryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED = 60;

  /** Takes the query as written, which the message quotes in part if it is long, and the cause. */
  public InvalidQueryException(String query, String cause) {
    super(
        "query '"
            + (query.length() > QUOTED ? query.substring(0, QUOTED) + "..." : query)
            + "': "
            + cause);
  }
}
