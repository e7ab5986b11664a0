package io.parikh.internal.io.table;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Collects what was assumed or skipped in one file, and words it as a single warning. */
public final class Notice {
  private static final int MOST_COLUMNS = 100;
  private static final int LONGEST_TITLE = 40;

  private final String file;
  private final Warnings warnings;
  private final List<Message> clauses = new ArrayList<>();

  /**
   * Starts an empty warning about the file that messages call {@code file}. {@link #send} passes it
   * to {@code warnings}.
   */
  public Notice(String file, Warnings warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  /**
   * Adds one statement to the warning about this file. Its {@code parts} are joined as by {@link
   * Message#of}.
   */
  public void add(Object... parts) {
    clauses.add(Message.of(parts));
  }

  /**
   * Adds a clause such as "skipped 2 rows (line 3; line 5)" to this notice, which tells the user
   * how a table was read. It adds nothing if {@code findings} is empty.
   *
   * @param verb what was done with the rows, such as "skipped"
   * @param findings the rows to count and cite
   * @param one the noun for a single row
   * @param several the noun for more than one
   */
  public void count(String verb, Findings findings, String one, String several) {
    if (findings.count() > 0) {
      add(verb, " ", findings.summary(one, several));
    }
  }

  /**
   * Adds a clause such as "lines 1 to 3 are skipped as a header" to this notice, which tells the
   * user how a table was read. It adds nothing if {@code rows} is empty.
   *
   * @param rows the skipped lines, in the order of the file
   * @param what what they were taken for, such as "a header"
   */
  public void skipped(List<Line> rows, String what) {
    if (rows.size() == 1) {
      add("line ", rows.get(0).number(), " is skipped as ", what);
    } else if (!rows.isEmpty()) {
      long last = rows.get(rows.size() - 1).number();
      add("lines ", rows.get(0).number(), " to ", last, " are skipped as ", what);
    }
  }

  /**
   * Tells the user which columns of the file were used, by adding a statement such as "read as a
   * table, with the columns query=2 ('Peptide'), name=1 ('Scan')" to this warning.
   *
   * @param layout what the file was read as
   * @param roles what each of {@code columns} was taken for
   * @param columns numbers from 0, or -1 for a role that no column has
   * @param titles the titles of all columns, or an empty list
   */
  public void readAs(
      String layout, List<String> roles, List<Integer> columns, List<String> titles) {
    StringJoiner taken = new StringJoiner(", ");
    for (int i = 0; i < roles.size(); i++) {
      String title = Findings.shortened(Cells.at(titles, columns.get(i)), LONGEST_TITLE);
      if (columns.get(i) >= 0) {
        taken.add(
            roles.get(i)
                + "="
                + (columns.get(i) + 1)
                + (title.isEmpty() ? "" : " ('" + title + "')"));
      }
    }
    add("read as ", layout, ", with the columns ", taken);
  }

  /**
   * Sends the statements added so far, if there are any, as one warning that starts with the file's
   * name. Then it forgets them.
   */
  public void send() {
    if (!clauses.isEmpty()) {
      warnings.warn(Message.of(file, ": ", Message.join("; ", clauses)));
      clauses.clear();
    }
  }

  /** Returns {@code cells} numbered from 1, as in "1 'scan', 2 'peptide'", for an error message. */
  public static String numbered(List<String> cells) {
    StringJoiner text = new StringJoiner(", ", "", cells.size() > MOST_COLUMNS ? ", ..." : "");
    for (int i = 0; i < Math.min(MOST_COLUMNS, cells.size()); i++) {
      text.add((i + 1) + " '" + Findings.shortened(cells.get(i), LONGEST_TITLE) + "'");
    }
    return text.toString();
  }
}
