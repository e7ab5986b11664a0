package io.parikh.bench;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.random.RandomGenerator;

/**
 * The symbols of an index in a heap array, for the baselines.
 *
 * @param letters a letter for each symbol
 */
public record HeapText(byte[] symbols, String letters) {
  public static HeapText of(Path file) throws IOException {
    try (OpenIndex index = OpenIndex.open(file, Storage.preferred())) {
      Symbols source = index.sections().symbols();
      byte[] symbols = new byte[Math.toIntExact(source.length())];
      char[] piece = new char[4096];
      for (int at = 0; at < symbols.length; at += piece.length) {
        int count = Math.min(piece.length, symbols.length - at);
        source.read(at, piece, count);
        for (int i = 0; i < count; i++) {
          symbols[at + i] = (byte) piece[i];
        }
      }
      return new HeapText(symbols, String.join("", source.table().names()));
    }
  }

  /** The letters at a random place. */
  public String cut(RandomGenerator random, int length) {
    int start = random.nextInt(symbols.length - length + 1);
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < length; i++) {
      pattern.append(letters.charAt(symbols[start + i] & 0xFF));
    }
    return pattern.toString();
  }
}
