package io.parikh.spark.source;

import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns of the table, in order. */
enum MatchColumn {
  QUERY,
  RECORD,
  START,
  END,
  STRAND,
  TEXT,
  SHARD;

  static MatchColumn named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  StructField field() {
    return DataTypes.createStructField(
        name().toLowerCase(Locale.ROOT),
        this == START || this == END ? DataTypes.LongType : DataTypes.StringType,
        false);
  }

  static StructType schema() {
    return DataTypes.createStructType(Stream.of(values()).map(MatchColumn::field).toList());
  }
}
