package io.parikh.spark.source;

import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The matches of some queries in some shards, or the composition of their records, as a table.
 * Spark finds it under the name "parikh".
 */
public final class ParikhSource implements TableProvider, DataSourceRegister {
  /** Spark calls this. */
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
    return new MatchTable(Request.of(new CaseInsensitiveStringMap(properties)));
  }

  private record PathColumn() implements org.apache.spark.sql.connector.catalog.MetadataColumn {
    @Override
    public String name() {
      return MatchColumn.PATH.title();
    }

    @Override
    public org.apache.spark.sql.types.DataType dataType() {
      return DataTypes.StringType;
    }

    @Override
    public boolean isNullable() {
      return false;
    }
  }

  private record MatchTable(Request request)
      implements SupportsRead, org.apache.spark.sql.connector.catalog.SupportsMetadataColumns {
    @Override
    public org.apache.spark.sql.connector.catalog.MetadataColumn[] metadataColumns() {
      return new PathColumn[] {new PathColumn()};
    }

    @Override
    public String name() {
      return "parikh " + String.join(", ", request.paths());
    }

    /** Spark 4 still asks for it in places. */
    @SuppressWarnings("deprecation")
    @Override
    public StructType schema() {
      return request.schema();
    }

    @Override
    public Set<TableCapability> capabilities() {
      return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
      return new MatchScan(request);
    }
  }
}
