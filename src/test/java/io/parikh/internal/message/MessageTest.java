package io.parikh.internal.message;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.parikh.model.InvalidInputException;
import io.parikh.model.InvalidQueryException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessageTest {
  private static final Message.Wording ONLY_COLUMN =
      setting -> setting == Setting.COLUMN ? "-c" : null;
  private static final Message TABLE =
      Message.of("column(...).tsv: unclear", Message.advice("; use ", Setting.COLUMN));

  @Test
  void settingsAreRewordedAndTextIsNot() {
    assertEquals("column(...).tsv: unclear; use column(...)", TABLE.toString());
    assertEquals("column(...).tsv: unclear; use -c", TABLE.in(ONLY_COLUMN));
    assertEquals("column(...).tsv: unclear", TABLE.in(setting -> null));
  }

  @Test
  void adviceNeedsAllItsOwnSettingsButNotThoseOfAdviceWithinIt() {
    Message both = Message.advice("use ", Setting.COLUMN, Message.of(" and ", Setting.FEATURE));
    assertEquals("", both.in(ONLY_COLUMN));
    assertEquals("give up", both.otherwise("give up").in(ONLY_COLUMN));
    assertEquals(
        "use -c",
        Message.advice("use ", Setting.COLUMN, Message.advice(" or ", Setting.FEATURE))
            .in(ONLY_COLUMN));
  }

  @Test
  void settingsSurviveWrappingAndSerialization() throws Exception {
    InvalidQueryException inner = TABLE.as(cause -> new InvalidQueryException("AC", cause));
    InvalidInputException outer =
        Message.of("line ", 3, ": ", Message.from(inner)).as(InvalidInputException::new);
    assertEquals("line 3: query 'AC': " + TABLE, outer.getMessage());
    assertNull(outer.getCause());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(outer);
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertEquals(
        "line 3: query 'AC': column(...).tsv: unclear; use -c",
        Message.from((Throwable) copy).in(ONLY_COLUMN));
  }

  @Test
  void shorteningNeverCutsIntoAdvice() {
    Message nested = Message.of("x ", TABLE);
    assertEquals("x column...", nested.shortened(8).toString());
    assertEquals("x column(...).tsv: unclear...", nested.shortened(35).toString());
    assertEquals(nested.in(ONLY_COLUMN), nested.shortened(43).in(ONLY_COLUMN));
  }

  @Test
  void aListenerForStringsHearsTheLibrarysWords() {
    List<String> heard = new ArrayList<>();
    Warnings.to(heard::add).warn(TABLE);
    assertEquals(List.of(TABLE.toString()), heard);
  }
}
