package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.Marks;
import java.io.IOException;

/**
 * Holds the letters A, C, G and T of a build's input in temporary files, which are written while
 * the input's alphabet is still unknown. The files have the layout of a DNA index's sections of
 * packed symbols and of lower-case positions. If the text turns out to have no other symbols, the
 * {@link TextEncoder} adopts the files as those sections. Otherwise it reads them back as letters.
 */
public final class BaseSpool {
  /** The number of letters that a {@link Reader} unpacks at a time. */
  private static final int CHUNK = 1 << 13;

  final Symbols.Packer packer;
  final MarkSpool lowerCase;
  private long count;

  public BaseSpool(Workspace workspace) throws IOException {
    packer = new Symbols.Packer(workspace.newFile(), 2);
    lowerCase = new MarkSpool(SectionType.CASE, workspace);
  }

  /** Returns the number of bases appended so far. */
  long count() {
    return count;
  }

  /**
   * Appends {@code added} bases. Both arrays hold two bits for each base, and zeros in the rest of
   * the last word.
   *
   * @param codes the numbers of the bases, as in {@link Bases#LETTERS}; this call overwrites the
   *     array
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

  /**
   * Reads the appended bases back as letters, in order. Once a reader is made, no more bases may be
   * appended.
   */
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
