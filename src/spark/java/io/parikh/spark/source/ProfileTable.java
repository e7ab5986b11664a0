package io.parikh.spark.source;

import io.parikh.IndexAlphabet;
import io.parikh.cli.profile.Column;
import io.parikh.model.Alphabet;
import io.parikh.model.Region;
import io.parikh.spark.files.ListedFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * The columns and the row width of a Spark table of compositions, which the option {@code profile}
 * asks for.
 *
 * @param tile the number of letters that each row covers, or 0 for whole records or regions
 */
record ProfileTable(List<Column> columns, long tile) implements Serializable {
  /**
   * Returns the table of compositions that {@code options} ask for, with a column for each symbol
   * of {@code shards}, or null if they lack the option {@code profile}.
   */
  static @Nullable ProfileTable of(
      CaseInsensitiveStringMap options, List<ListedFile> shards, Configuration conf)
      throws IOException {
    String value = options.get("profile");
    if (value == null) {
      return null;
    }
    IndexAlphabet alphabet = shards.get(0).alphabet(shards.get(0).toString(), conf);
    // DNA and protein have a column for every letter of the alphabet, so the first shard is enough.
    // Any other text needs the symbols of all shards.
    for (int i = 1;
        i < shards.size()
            && alphabet.alphabet() != Alphabet.DNA
            && alphabet.alphabet() != Alphabet.PROTEIN;
        i++) {
      alphabet = alphabet.with(shards.get(i).alphabet(shards.get(i).toString(), conf));
    }
    return new ProfileTable(
        Column.of(alphabet.alphabet(), List.of(), List.copyOf(alphabet.symbols())),
        value.equalsIgnoreCase("records") ? 0 : width(value));
  }

  private static long width(String value) {
    try {
      long width = Region.parseLength(value);
      if (width > 0) {
        return width;
      }
    } catch (NumberFormatException e) {
      // Refused below.
    }
    throw new IllegalArgumentException(
        "profile is '" + value + "', expected records, or the width of a tile such as 10k");
  }

  StructType schema() {
    StructType schema =
        new StructType()
            .add("name", DataTypes.StringType, false)
            .add(MatchColumn.RECORD.field())
            .add(MatchColumn.START.field())
            .add(MatchColumn.END.field());
    for (Column column : columns) {
      schema =
          schema.add(
              column.title(),
              column.isRatio() ? DataTypes.DoubleType : DataTypes.LongType,
              column.isRatio());
    }
    return schema.add(MatchColumn.SHARD.field());
  }
}
