package io.parikh.internal.work;

/** Makes the library's background threads, which outlive the call that happened to start them. */
public final class DaemonThreads {
  private DaemonThreads() {}

  /**
   * Returns an unstarted daemon thread that runs {@code task} and takes nothing from the calling
   * thread: no inheritable thread-locals, context class loader, priority or thread group. Later
   * callers share the thread, and must not see what belonged to the first.
   */
  @SuppressWarnings("ThreadPriorityCheck") // It only resets an inherited priority.
  public static Thread create(String name, Runnable task) {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread thread = new Thread(root, task, name, 0, /* inheritThreadLocals= */ false);
    thread.setContextClassLoader(DaemonThreads.class.getClassLoader());
    thread.setPriority(Thread.NORM_PRIORITY);
    thread.setDaemon(true);
    return thread;
  }
}
