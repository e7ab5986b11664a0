package io.parikh.internal.search.scan;

/**
 * The lead that a shortcut has over the method behind it. The shortcut earns that method's cost for
 * each window it covers and pays its own, so a text that defeats it loses only a few percent.
 */
public final class Credit {
  /** The share of a search that may go into trying a shortcut. */
  private static final double TRIAL = 1.0 / 32;

  private static final double LEAST = 2000;

  private final double rate;
  private double balance;
  private long position;

  /**
   * Starts with enough for a trial.
   *
   * @param rate what the method behind the shortcut costs for one window
   * @param windows the number of windows to search
   */
  public Credit(double rate, long windows) {
    this.rate = rate;
    balance = LEAST + rate * windows * TRIAL;
  }

  public static Credit unlimited() {
    return new Credit(1, Long.MAX_VALUE);
  }

  /** Lets a shortcut cover as much of a range as it can afford, and returns where it stopped. */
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
      // A last jump may have passed many windows since the last payment.
      pay(0, reached);
    }
    return reached;
  }

  /** Pays for the work up to a position, and returns whether to go on. */
  public boolean pay(double cost, long reached) {
    balance += rate * (reached - position) - cost;
    position = reached;
    return balance >= 0;
  }
}
