package io.parikh.internal.message;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The text of an error or a warning, with the settings that it names kept as data. For example,
 *
 * <pre>{@code
 * Message.of(name, ": not UTF-8", Message.advice("; name its ", Setting.ENCODING))
 * }</pre>
 *
 * reads "a.fa: not UTF-8; name its encoding(...)" in the library, "a.fa: not UTF-8; name its
 * --encoding" in a command with that flag, and "a.fa: not UTF-8" in any other command.
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Gives the name that one front end, such as a command, has for each {@link Setting}: for example
   * its flag.
   */
  @FunctionalInterface
  public interface Wording {
    /** Returns the words for {@code setting}, or null if the user has no way to set it here. */
    @Nullable String of(Setting setting);
  }

  /** Carries a message among the suppressed exceptions of the exception that it describes. */
  private static final class Attachment extends Exception {
    private static final long serialVersionUID = 1;

    private final Message message;

    Attachment(Message message) {
      super("the settings that the message names", null, false, false);
      this.message = message;
    }
  }

  /** The pieces of the text, in order. Each is a String, a {@link Setting} or a nested message. */
  private final Serializable[] parts;

  /**
   * For a message made by {@link #advice}, what is said instead if the front end does not offer a
   * {@link Setting} that it mentions. Null for any other message.
   */
  private final @Nullable Message fallback;

  private Message(Object[] parts, @Nullable Message fallback) {
    this.parts = new Serializable[parts.length];
    for (int i = 0; i < parts.length; i++) {
      Object part = parts[i];
      this.parts[i] =
          part instanceof Setting || part instanceof Message
              ? (Serializable) part
              : part.toString();
    }
    this.fallback = fallback;
  }

  /** Joins {@code parts}: settings, other messages, and any other values, which become text. */
  public static Message of(Object... parts) {
    return new Message(parts, null);
  }

  /**
   * Joins {@code parts} into a clause that is left out if the front end, such as a command, does
   * not offer a {@link Setting} among them. So it must bring its own punctuation, such as a leading
   * "; ". Advice nested in it is kept or left out on its own.
   */
  public static Message advice(Object... parts) {
    return new Message(parts, of());
  }

  /**
   * Returns a copy of this {@link #advice} that says {@code others}, instead of nothing, if the
   * front end does not offer a {@link Setting} that it mentions.
   */
  public Message otherwise(Object... others) {
    return new Message(parts, of(others));
  }

  /** Joins strings or messages with {@code separator} between them. */
  public static Message join(String separator, List<?> items) {
    List<Object> parts = new ArrayList<>();
    for (Object item : items) {
      parts.add(parts.isEmpty() ? "" : separator);
      parts.add(item);
    }
    return of(parts.toArray());
  }

  /**
   * Returns the message of {@code failure}, with its settings if {@link #as} made the exception.
   * Use it in place of {@code getMessage()} to quote one message in another.
   */
  public static Message from(Throwable failure) {
    for (Throwable suppressed : failure.getSuppressed()) {
      if (suppressed instanceof Attachment attachment) {
        return attachment.message;
      }
    }
    return of(String.valueOf(failure.getMessage()));
  }

  /**
   * Returns an exception whose text is {@link #toString}, and from which {@link #from} recovers
   * this message, so that a command can put its own flags in.
   *
   * @param constructor makes the exception from the text; it may put more text in front, but not
   *     behind
   */
  public <E extends Throwable> E as(Function<String, E> constructor) {
    String text = toString();
    E failure = constructor.apply(text);
    if (namesASetting()) {
      String whole = String.valueOf(failure.getMessage());
      failure.addSuppressed(
          new Attachment(of(whole.substring(0, whole.length() - text.length()), this)));
    }
    return failure;
  }

  private boolean namesASetting() {
    for (Object part : parts) {
      if (part instanceof Setting || (part instanceof Message inner && inner.namesASetting())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns this message unchanged if its {@link #toString} has at most {@code longest} characters.
   * Otherwise it returns the message cut to that length and followed by "...". A {@link Setting} or
   * a piece of {@link #advice} is kept whole or not at all.
   */
  public Message shortened(int longest) {
    if (toString().length() <= longest) {
      return this;
    }
    List<Object> kept = new ArrayList<>();
    int room = longest;
    for (int i = 0; fallback == null && room >= 0; i++) {
      String text = parts[i].toString();
      if (text.length() <= room) {
        kept.add(parts[i]);
      } else if (parts[i] instanceof Message inner) {
        return of(of(kept.toArray()), inner.shortened(room));
      } else if (parts[i] instanceof String) {
        kept.add(text.substring(0, room));
      }
      room -= text.length();
    }
    return of(of(kept.toArray()), "...");
  }

  /**
   * Returns the text with each {@link Setting} named as {@code wording} names it. If it has no name
   * for one, the {@link #advice} that mentions it is left out or replaced. Outside advice, the name
   * from the Java API is used.
   */
  public String in(Wording wording) {
    if (fallback != null && lacksASetting(wording)) {
      return fallback.in(wording);
    }
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      String words =
          part instanceof Message inner
              ? inner.in(wording)
              : part instanceof Setting setting ? wording.of(setting) : null;
      text.append(words == null ? part : words);
    }
    return text.toString();
  }

  /**
   * Returns whether {@code wording} has no name for a {@link Setting} in this message. Settings in
   * nested {@link #advice} do not count.
   */
  private boolean lacksASetting(Wording wording) {
    for (Object part : parts) {
      if ((part instanceof Setting setting && wording.of(setting) == null)
          || (part instanceof Message inner
              && inner.fallback == null
              && inner.lacksASetting(wording))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the text for users of the Java API, which names each {@link Setting} by its method,
   * such as "encoding(...)".
   */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      text.append(part);
    }
    return text.toString();
  }
}
