package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.Marks;
import java.io.IOException;

/**
 * Holds the letters A, C, G and T of the input in temporary files, written while its alphabet is
 * still unknown. They are laid out as an index's sections of packed symbols and of lower-case
 * positions would be for DNA. So if the text has no other symbols, the {@link TextEncoder} adopts
 * them as those sections, and otherwise it reads them back as letters.
 */
public final class BaseSpool {
  /** The letters that a {@link Reader} unpacks at a time. */
  private static final int CHUNK = 1 << 13;

  final Symbols.Packer packer;
  final MarkSpool lowerCase;
  private long count;

  public BaseSpool(Workspace workspace) throws IOException {
    packer = new Symbols.Packer(workspace.newFile(), 2);
    lowerCase = new MarkSpool(SectionType.CASE, workspace);
  }

  /** Returns the number of bases so far. */
  long count() {
    return count;
  }

  /**
   * Appends {@code added} bases. Both arrays hold two bits for each base, and zeros in the rest of
   * the last word.
   *
   * @param codes the numbers of the bases, as in {@link Bases#LETTERS}; it is overwritten
   * @param caseBits the lower of a base's two bits is set if the base is in lower case
   */
  public void append(long[] codes, long[] caseBits, int added) throws IOException {
    packer.appendPacked(codes, added);
    for (int word = 0; 32 * word < added; word += 2) {
      long second = 32 * (word + 1) < added ? caseBits[word + 1] : 0;
      if ((caseBits[word] | second) != 0) {
        lowerCase.markBits(
            count + 32L * word, Bits.evenBits(caseBits[word]) | Bits.evenBits(second) << 32);
      }
    }
    count += added;
  }

  /** Reads the bases back as letters, in order. Making one ends the appending. */
  final class Reader {
    private final Slice codes;
    private final Marks lower;

    /**
     * The bases that {@link #refill} unpacked last, as ASCII letters. Those in [{@link #at}, {@link
     * #end}) are unread.
     */
    final byte[] letters = new byte[CHUNK];

    int at;
    int end;
    private long next;

    Reader() throws IOException {
      codes = packer.finish();
      lower = lowerCase.finishAsMarks(count);
    }

    /**
     * Unpacks the next bases from the temporary file into {@link #letters}, unless that still has
     * unread ones.
     */
    void refill() {
      if (at < end) {
        return;
      }
      long first = next;
      at = 0;
      end = (int) Math.min(CHUNK, count - first);
      next += end;
      for (int word = 0; 32 * word < end; word++) {
        long quads = codes.get(first / 32 + word);
        for (int i = 32 * word; i < 32 * word + 32; i++, quads >>>= 2) {
          letters[i] = (byte) Bases.LETTERS.charAt((int) quads & 3);
        }
      }
      lower.forEachRun(
          first,
          next,
          (from, to) -> {
            for (int i = (int) (from - first); i < to - first; i++) {
              letters[i] |= 0x20;
            }
          });
    }
  }
}
