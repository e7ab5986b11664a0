package io.parikh.bench;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.jumping.Jumping;
import io.parikh.internal.search.jumping.Prefixes;
import io.parikh.internal.search.jumping.TablePrefixes;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.scan.Credit;
import io.parikh.internal.search.scan.Hits;
import io.parikh.model.Query;
import io.parikh.model.Strand;
import java.util.Arrays;

/** The product's Jumping Algorithm over plain {@code int[]} tables on the heap, as a baseline. */
public final class HeapJumping {
  private final OpenIndex index;
  private final Prefixes prefixes;

  public HeapJumping(OpenIndex index, byte[] text) {
    this.index = index;
    SymbolTable table = index.sections().table();
    int[][] rows = new int[table.size()][];
    Arrays.setAll(rows, symbol -> new int[(int) table.total(symbol) + 1]);
    int[] seen = new int[rows.length];
    for (int i = 0; i < text.length; i++) {
      rows[text[i] & 0xFF][++seen[text[i] & 0xFF]] = i + 1;
    }
    prefixes = new TablePrefixes((symbol, count) -> rows[symbol][(int) count], table);
  }

  public long count(Query query) {
    SymbolTable table = index.sections().table();
    CompiledQuery compiled = QueryCompiler.of(index).compile(query, Strand.FORWARD);
    Hits hits = new Hits(index.extents(), query.length(), false);
    new Jumping(prefixes, table, compiled)
        .scan(0, table.length() - query.length() + 1, hits, Credit.unlimited());
    return hits.count();
  }
}
