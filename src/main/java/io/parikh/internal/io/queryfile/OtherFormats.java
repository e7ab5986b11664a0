package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.TableFile;
import io.parikh.model.InvalidInputException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Recognises and refuses proteomics formats that users may mistake for a list of peptides, such as
 * MGF and MSP.
 */
final class OtherFormats {
  private static final String EXPORT = "; export its peptides as a table";

  private OtherFormats() {}

  /** Throws if {@code head} is the start of a file of spectra, a spectral library or XML. */
  static void refuse(TableFile file, Head head) throws InvalidInputException {
    for (Line row : head.rows()) {
      String format = formatOf(Cells.trim(row.text()).toLowerCase(Locale.ROOT));
      if (format != null) {
        throw file.error(row, "this looks like " + format);
      }
    }
  }

  /**
   * Returns the name of the format that the lower-cased {@code line} is typical of, followed by
   * advice for the user, or null if there is none.
   */
  private static @Nullable String formatOf(String line) {
    if (line.equals("begin ions")) {
      return "an MGF file, which holds spectra; give the table of peptides that a search made of it";
    }
    if (line.startsWith("num peaks:") || line.startsWith("numpeaks:")) {
      return "an MSP spectral library" + EXPORT;
    }
    if (line.equals("<mzspeclib>")) {
      return "an mzSpecLib spectral library" + EXPORT;
    }
    return line.startsWith("<?xml") ? "XML, such as mzIdentML or pepXML" + EXPORT : null;
  }
}
