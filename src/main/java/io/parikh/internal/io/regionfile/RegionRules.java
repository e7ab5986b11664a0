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
 * How to read a file of regions.
 *
 * @param exclusions whether the list is made for a whole assembly, of which the index may have a
 *     part
 * @param columns the columns that the user chose, each by its title or its number from 1; or none
 * @param first the position that the user gives a record's first letter, or -1 to leave it to the
 *     layout
 * @param features the types of GFF rows to take, or none for all
 * @param split whether a row stands for its blocks
 * @param referenceAlleles whether a VCF row covers its reference allele, whatever else it says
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

  /** How the user can overrule a guess. */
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
