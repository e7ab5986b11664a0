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

  /** The nanoseconds that a scan may always spend on a first try, however small the search. */
  private static final double LEAST = 2000;

  /** The nanoseconds that the plan's next method costs for one window. */
  private final double rate;

  private double balance;

  /**
   * The window start up to which the scan has earned what the plan's next method would have cost.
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

  /**
   * Returns an account of time that never runs out, for a scan that no other method can take over
   * from.
   */
  public static Credit unlimited() {
    return new Credit(1, Long.MAX_VALUE);
  }

  /**
   * Lets {@code shortcut} search the starts in [{@code from}, {@code to}) for as long as this
   * account of time lasts, and returns the first start that it has not searched. If the account is
   * in debt, nothing is searched, but it earns a little toward another try.
   */
  public long spendOn(Scan shortcut, long from, long to, Hits hits) {
    if (balance < 0) {
      balance += rate * (to - from) * TRIAL;
      return from;
    }
    position = from;
    long reached = shortcut.scan(from, to, hits, this);
    if (reached < to) {
      // The plan's next method may take as long for the rest of the range as for all of it, so take
      // back what the searched part has earned.
      balance -= rate * (reached - from);
    } else {
      // The scan may have skipped many windows since it last called pay(), so it earns for those
      // too.
      pay(0, reached);
    }
    return reached;
  }

  /**
   * Charges the scan {@code cost} nanoseconds. In return it earns what the plan's next method would
   * have needed for the windows from the previous call's {@code reached} up to this one. Returns
   * whether the balance is not negative, so that the scan may go on.
   */
  public boolean pay(double cost, long reached) {
    balance += rate * (reached - position) - cost;
    position = reached;
    return balance >= 0;
  }
}
