package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.table.Separator;

/**
 * The columns of a table that hold the queries and their names.
 *
 * @param name -1 if there is none
 */
record QueryColumns(Separator separator, int query, int name) {}
