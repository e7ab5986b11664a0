package io.parikh.internal.search.scan;

/**
 * The account that limits what a shortcut may cost, in estimated nanoseconds. A shortcut is a scan
 * that is usually quicker than the next method of the plan, but not on every text. For each window
 * that it covers it earns what that method would have cost, and it pays for its own work. While the
 * balance is negative the next method takes over, so a text that defeats the shortcut costs only a
 * few percent more.
 */
public final class Credit {

  /**
   * The fraction of the fallback method's estimated cost that may be spent on trying a scan that is
   * usually, but not always, quicker.
   */
  private static final double TRIAL = 1.0 / 32;

  /** The nanoseconds that every account starts with, however small the search. */
  private static final double LEAST = 2000;

  private final double rate;
  private double balance;

  /**
   * The window start up to which the balance has been credited with the time that the scan saved
   * the fallback method.
   */
  private long position;

  /**
   * Opens an account of time for a scan, with enough to try it: a small part of what the next
   * method of the plan, its fallback, would cost for the whole search.
   *
   * @param rate the nanoseconds that the next method costs for one window
   * @param windows the number of windows in the whole search
   */
  public Credit(double rate, long windows) {
    this.rate = rate;
    balance = LEAST + rate * windows * TRIAL;
  }

  /** Returns an account that never runs out, for the last method of a plan. */
  public static Credit unlimited() {
    return new Credit(1, Long.MAX_VALUE);
  }

  /**
   * Lets {@code shortcut} search as much of the starts in [{@code from}, {@code to}) as it can
   * afford, and returns the first start that it has not searched. An account in debt searches
   * nothing, but earns a little toward another trial.
   */
  public long spendOn(Scan shortcut, long from, long to, Hits hits) {
    if (balance < 0) {
      balance += rate * (to - from) * TRIAL;
      return from;
    }
    position = from;
    long reached = shortcut.scan(from, to, hits, this);
    if (reached < to) {
      // The next method may have to go over the whole chunk again.
      balance -= rate * (reached - from);
    } else {
      // The scan may have skipped many windows since it last called pay(), so credit those too.
      pay(0, reached);
    }
    return reached;
  }

  /**
   * Charges the search method on trial {@code cost} nanoseconds, and pays it what the fallback
   * method would have needed for the windows that start before {@code reached}. Returns whether it
   * is still in credit, and so may go on.
   */
  public boolean pay(double cost, long reached) {
    balance += rate * (reached - position) - cost;
    position = reached;
    return balance >= 0;
  }
}
