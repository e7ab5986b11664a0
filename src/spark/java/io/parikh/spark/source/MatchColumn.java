package io.parikh.spark.source;

import io.parikh.spark.files.ListedFile;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns of a Spark table of matches, in order. */
enum MatchColumn {
  QUERY,
  RECORD,
  START,
  END,
  STRAND,
  TEXT,
  SHARD,

  /**
   * The whole path of the shard. It is the metadata column {@code _path}, which {@code SELECT *}
   * leaves out.
   */
  PATH;

  static MatchColumn named(String name) {
    return name.equals("_path") ? PATH : valueOf(name.toUpperCase(Locale.ROOT));
  }

  String title() {
    return this == PATH ? "_path" : name().toLowerCase(Locale.ROOT);
  }

  StructField field() {
    return DataTypes.createStructField(
        title(), this == START || this == END ? DataTypes.LongType : DataTypes.StringType, false);
  }

  /**
   * Returns the value of this column, which must be {@link #SHARD} or {@link #PATH}, in every row
   * from {@code shard}.
   */
  String of(ListedFile shard) {
    return this == SHARD ? shard.name() : shard.toString();
  }

  static StructType schema() {
    return DataTypes.createStructType(
        Stream.of(values()).filter(column -> column != PATH).map(MatchColumn::field).toList());
  }
}
