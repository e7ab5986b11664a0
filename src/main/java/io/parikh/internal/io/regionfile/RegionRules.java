package io.parikh.internal.io.regionfile;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import io.parikh.model.RegionColumn;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for reading a file of regions.
 *
 * @param encoding null to detect it
 * @param skipInvalid whether an invalid row is counted and skipped, instead of being an error
 * @param exclusions whether the file lists regions to leave out. Such a list is often made for a
 *     whole assembly, so its rows may lie outside the index.
 * @param columns the columns that the user chose, each by its title or its number from 1. Empty to
 *     guess them.
 * @param first the position that the user gives a record's first letter, 0 or 1, or -1 to leave it
 *     to the layout
 * @param features the types of GFF rows to take, or empty to take all
 * @param split whether a row stands for its blocks, such as exons, and not for its whole range
 * @param referenceAlleles whether a VCF row covers only its reference allele, whatever its END says
 */
public record RegionRules(
    @Nullable Charset encoding,
    boolean skipInvalid,
    boolean exclusions,
    Map<RegionColumn, String> columns,
    int first,
    Set<String> features,
    boolean split,
    boolean referenceAlleles,
    Warnings warnings) {

  /** Returns advice on what to do if the layout of the file was guessed wrongly or not at all. */
  Message remedy() {
    return exclusions && columns.isEmpty()
        ? Message.of("convert the list to BED")
        : Message.advice(
                "choose with ",
                Setting.REGION_COLUMNS,
                ", and with ",
                Setting.ONE_BASED,
                " or ",
                Setting.ZERO_BASED)
            .otherwise("convert the list to BED");
  }
}
