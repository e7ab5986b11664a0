/**
 * The lookup tables, which answer exact queries of chosen lengths without a scan. A {@code Tier}
 * lists the text's cores by their letters, and {@code LookupTables} is the section that holds the
 * tiers. {@code TierChoice} picks them for a text, and {@code TierWriter} fills one. It may use
 * {@code text}.
 */
@NullMarked
package io.parikh.internal.index.lookup;

import org.jspecify.annotations.NullMarked;
