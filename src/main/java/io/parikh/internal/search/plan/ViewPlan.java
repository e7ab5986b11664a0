package io.parikh.internal.search.plan;

import io.parikh.internal.storage.store.SectionType;
import java.util.Set;

/**
 * How an index is made ready for a batch of queries. It is planned before any section of a
 * temporary index is built.
 *
 * @param excerpt whether the search reads a heap copy of the searched regions, in place of the
 *     index's own sections
 * @param sections the sections that the search will read, which a temporary index must build first
 */
public record ViewPlan(boolean excerpt, Set<SectionType> sections) {}
