package io.parikh;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.model.DamagedIndexException;
import io.parikh.model.IndexException;
import io.parikh.model.IndexTooNewException;
import io.parikh.model.NotAnIndexException;
import io.parikh.model.Query;
import io.parikh.model.Verification;
import io.parikh.testing.Tampering;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamageTest {
  private static final byte[] SOUND = Tampering.smallIndex();

  @TempDir Path folder;

  private ParikhIndex open(byte[] bytes, Verification level) throws IOException {
    // Some file systems sync a file that is overwritten, which would make these tests slow.
    Files.deleteIfExists(folder.resolve("index.pkx"));
    return ParikhIndex.open(Files.write(folder.resolve("index.pkx"), bytes), level);
  }

  private static byte[] edited(Consumer<ByteBuffer> edit) {
    byte[] bytes = SOUND.clone();
    edit.accept(Tampering.view(bytes));
    return Tampering.resealed(SOUND, bytes);
  }

  @Test
  void everyTruncationAndAnyGrowthFailsAtOpen() throws IOException {
    open(SOUND, Verification.DEEP).close();
    assertThrows(NotAnIndexException.class, () -> open(new byte[0], Verification.STRUCTURE));
    for (int length = 1; length < SOUND.length + 70; length++) {
      byte[] bytes = Arrays.copyOf(SOUND, length);
      if (length != SOUND.length) {
        assertThrows(
            DamagedIndexException.class,
            () -> open(bytes, Verification.STRUCTURE),
            "length " + length);
      }
    }
  }

  @Test
  void everyChangedByteIsFound() {
    for (int at = 0; at < SOUND.length; at++) {
      byte[] bytes = SOUND.clone();
      bytes[at] = (byte) (bytes[at] ^ (1 << (at % 8)));
      Class<? extends IndexException> expected =
          at < 8 ? NotAnIndexException.class : DamagedIndexException.class;
      assertThrows(expected, () -> open(bytes, Verification.CHECKSUMS), "byte " + at);
    }
  }

  @Test
  void aLaterVersionOrAnUnknownRequiredSectionIsTooNew() {
    assertTrue(
        assertThrows(
                IndexTooNewException.class,
                () -> open(edited(file -> file.putInt(8, 2)), Verification.STRUCTURE))
            .getMessage()
            .contains("version 2"));
    byte[] required =
        edited(file -> file.put(Tampering.row(SOUND, "LANE"), "NEWS\1\0\1".getBytes(US_ASCII)));
    assertTrue(
        assertThrows(IndexTooNewException.class, () -> open(required, Verification.STRUCTURE))
            .getMessage()
            .contains("NEWS"));
  }

  @Test
  void unknownOptionalSectionsAreSkipped() throws IOException {
    byte[] bytes =
        edited(
            file ->
                file.put(Tampering.row(SOUND, "LANE"), "NEWS".getBytes(US_ASCII))
                    .put(Tampering.row(SOUND, "INVT") + 4, (byte) 2));
    try (ParikhIndex index = open(bytes, Verification.DEEP)) {
      assertEquals(33, index.count(Query.anagramOf("CC")));
      List<String> unknown = List.of("NEWS v1", "INVT v2");
      assertEquals(
          unknown, unknown.stream().filter(index.info().sectionSizes()::containsKey).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CPGS,1,16",
    "BASE,2,0",
    "BASE,3,0",
    "AMBI,4,0",
    "AMBI,0,0",
    "CASE,4,0",
    "CASE,2,0",
    "TEXT,1,0"
  })
  void theDeepCheckCoversTheSectionsOfDna(String tag, int word, int bit) throws IOException {
    byte[] sound = Tampering.dnaIndex();
    byte[] bytes = sound.clone();
    int at = Tampering.view(sound).getInt(Tampering.row(sound, tag) + 8) + 8 * word + bit / 8;
    bytes[at] ^= 1;
    open(Tampering.resealed(sound, bytes), Verification.CHECKSUMS).close();
    assertThrows(DamagedIndexException.class, () -> open(bytes, Verification.DEEP));
  }

  @Test
  void theDeepCheckCoversTheFingerprintsOfTheFirstRelease() throws IOException {
    byte[] sound = Files.readAllBytes(Path.of("src/test/resources/golden/v1/protein.pkx"));
    byte[] bytes = sound.clone();
    bytes[Tampering.view(sound).getInt(Tampering.row(sound, "FING") + 8) + 800] ^= 1;
    open(Tampering.resealed(sound, bytes), Verification.CHECKSUMS).close();
    assertThrows(DamagedIndexException.class, () -> open(bytes, Verification.DEEP));
  }

  /** The word lies in the body of each section, where opening does not look. */
  @ParameterizedTest
  @CsvSource({
    "RECS,3", "NAME,0", "STRE,3", "ENVE,2", "SYMB,1", "LANE,9", "WAVE,2", "INVT,2", "BNDS,10",
    "LOOK,60", "TEXT,1"
  })
  void theDeepCheckFindsWhatRightChecksumsHide(String tag, int word) throws IOException {
    int at = Tampering.view(SOUND).getInt(Tampering.row(SOUND, tag) + 8) + 8 * word;
    byte[] bytes = edited(file -> file.put(at, (byte) (SOUND[at] ^ 1)));
    open(bytes, Verification.CHECKSUMS).close();
    assertThrows(DamagedIndexException.class, () -> open(bytes, Verification.DEEP));
  }
}
