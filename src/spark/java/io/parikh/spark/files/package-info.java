/** Lists files on any file system of Hadoop's, and finds room on an executor's disk. */
@NullMarked
package io.parikh.spark.files;

import org.jspecify.annotations.NullMarked;
