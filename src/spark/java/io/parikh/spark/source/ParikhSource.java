package io.parikh.spark.source;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * A Spark SQL data source whose table holds the matches of some queries in some index files, or the
 * composition of their records. Spark finds it under the name "parikh".
 */
public final class ParikhSource implements TableProvider, DataSourceRegister {
  /** Spark makes the source through this constructor, when it looks up the name "parikh". */
  public ParikhSource() {}

  @Override
  public String shortName() {
    return "parikh";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return Request.schemaOf(options);
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    CaseInsensitiveStringMap options = new CaseInsensitiveStringMap(properties);
    return new MatchTable(options, Request.of(options));
  }

  /**
   * The metadata column {@code _path}, the whole path of a row's shard, which {@code SELECT *}
   * leaves out.
   */
  private record PathColumn() implements MetadataColumn {
    @Override
    public String name() {
      return MatchColumn.PATH.title();
    }

    @Override
    public DataType dataType() {
      return DataTypes.StringType;
    }

    @Override
    public boolean isNullable() {
      return false;
    }
  }

  /** A table with the options {@code own}, which {@code request} holds in checked form. */
  private record MatchTable(CaseInsensitiveStringMap own, Request request)
      implements SupportsRead, SupportsMetadataColumns {
    @Override
    public MetadataColumn[] metadataColumns() {
      return new PathColumn[] {new PathColumn()};
    }

    @Override
    public String name() {
      return "parikh " + String.join(", ", request.paths());
    }

    /** Returns the columns. Spark 4 has deprecated this method, but still calls it. */
    @SuppressWarnings("deprecation")
    @Override
    public StructType schema() {
      return request.schema();
    }

    @Override
    public Set<TableCapability> capabilities() {
      return Set.of(TableCapability.BATCH_READ);
    }

    /**
     * Starts to plan one reading of the table. The {@code options} of that reading are added to the
     * table's own, and win over them.
     */
    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
      Map<String, String> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      merged.putAll(own.asCaseSensitiveMap());
      merged.putAll(options.asCaseSensitiveMap());
      CaseInsensitiveStringMap all = new CaseInsensitiveStringMap(merged);
      Request reading = all.equals(own) ? request : Request.of(all);
      if (!reading.schema().equals(request.schema())) {
        throw new IllegalArgumentException(
            "the options "
                + new TreeSet<>(options.keySet())
                + " would change the columns of the table; create another table with them");
      }
      return new MatchScan(reading);
    }
  }
}
