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

  /** How one front end, such as a command, names the settings. */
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

  /** Each is a String, a Setting or a Message. */
  private final Serializable[] parts;

  /** What stands in for the parts if one of their settings is lacking. Null unless it is advice. */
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
   * Joins {@code parts} into a clause that is left out wherever one of its settings is lacking. So
   * it must bring its own punctuation, such as a leading "; ". Advice within it is judged apart.
   */
  public static Message advice(Object... parts) {
    return new Message(parts, of());
  }

  /** Returns this advice with {@code others} to say in its place where it would be left out. */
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
   * Returns an exception that has this message in the library's words, and from which {@link #from}
   * recovers the settings.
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
   * Returns this message cut to {@code longest} characters of the library's words and "...", or
   * unchanged if it is no longer. A setting or a piece of advice is kept whole or not at all.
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
   * Returns the text with each setting in the words of {@code wording}. A lacking setting that is
   * not within advice keeps the library's words.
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

  /** Returns the text in the library's words, which name each setting by its setter. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      text.append(part);
    }
    return text.toString();
  }
}
