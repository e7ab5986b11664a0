/**
 * Changes the shards of a folder while others read it or try to change it too. It needs no lock and
 * no atomic rename, so it works on an object store. Jobs record their changes in the
 * <i>journal</i>, the subfolder {@code _publishing}, under a sequence number called their
 * <i>turn</i>.
 *
 * <p>A job cannot tell whether another is dead or only slow, so it assumes that the other's last
 * request may still take effect. Three rules make that harmless:
 *
 * <ol>
 *   <li><b>The later job wins.</b> Before it publishes, a job deletes the {@code Staging} folders
 *       of all others, and a job checks for its own before every change. So a job that was stopped
 *       makes at most one more change.
 *   <li><b>Names are claimed.</b> Before its first change, a job writes to the journal the shard
 *       names that it will write, move or delete. No other job commits a shard under one of them.
 *       Only a job that finishes withdraws its claim, and any other expires after a week.
 *   <li><b>A commit is a new file.</b> It is a manifest in the journal, numbered with the job's
 *       turn, and the highest one counts. Shards are deleted only after the commit. It is copied to
 *       {@code _manifest.tsv}, and removed if no other job has a claim.
 * </ol>
 *
 * <p>{@code ShardFolder} is what a job uses. A {@code FolderState} is what the folder held at one
 * time, and a {@code Publication} plans and makes the changes from there to one commit. Mending a
 * folder is no separate procedure, but a publication of the shards that were last committed.
 */
@NullMarked
package io.parikh.spark.publish;

import org.jspecify.annotations.NullMarked;
