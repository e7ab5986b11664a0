/**
 * Lists, reads and writes files on any Hadoop file system, and finds room on an executor's disk.
 */
@NullMarked
package io.parikh.spark.files;

import org.jspecify.annotations.NullMarked;
