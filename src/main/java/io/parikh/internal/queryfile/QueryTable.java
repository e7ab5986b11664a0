package io.parikh.internal.queryfile;

import io.parikh.internal.table.Separator;

/**
 * The columns of a table that hold the queries and their names.
 *
 * @param name -1 if there is none
 */
record QueryTable(Separator separator, int query, int name) {}
