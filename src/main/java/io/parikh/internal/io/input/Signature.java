package io.parikh.internal.io.input;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of file that can be told by their first bytes. Each lists those bytes in hexadecimal,
 * with '.' for any digit and '|' between alternatives.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Signature {
  GZIP("1f8b08"),
  XZ("fd377a585a00"),
  BZIP2("425a683.314159265359|425a683.177245385090"),
  ZSTD("28b52ffd"),
  LZ4("04224d18|02214c18"),
  /** A frame without content, which may start a zstd stream or an LZ4 stream. */
  SKIPPABLE("5.2a4d18"),
  BAM("42414d01", "a BAM file; convert it with 'samtools fasta'"),
  CRAM(
      "4352414d01|4352414d02|4352414d03|4352414d04",
      "a CRAM file; convert it with 'samtools fasta'"),
  SAM("40484409564e3a|40535109534e3a", "a SAM file; convert it with 'samtools fasta'"),
  SRA("4e4342492e737261", "an SRA archive; convert it with 'fasterq-dump'"),
  AB1("414249460065", "an AB1 trace; convert it to FASTA, as with EMBOSS's 'seqret'"),
  SNAPGENE("090000000e536e617047656e65", "a SnapGene file; export it as FASTA"),
  NIB("3a3de96b|6be93d3a", "a nib file; convert it with 'nibFrag'"),
  ZIP(
      "504b0304|504b0506",
      "a zip archive or an office document; unpack it, or save it as plain text"),
  OTHER_ARCHIVE("377abcaf271c|526172211a07", "a 7z or RAR archive; unpack it first"),
  COMPRESS("1f9d90", "a .Z file; unpack it into a pipe with 'gzip -dc'"),
  TAR(
      ".".repeat(514) + "757374617200|" + ".".repeat(514) + "7573746172202000",
      "a tar archive; unpack it first"),
  PDF("255044462d3.2e", "a PDF file; save it as plain text"),
  BIG_BED("ebf28987|8789f2eb", "a bigBed file; convert it with 'bigBedToBed'"),
  BIG_WIG("26fc8f88|888ffc26", "a bigWig file; convert it with 'bigWigToBedGraph'"),
  BCF("42434602", "a BCF file; convert it with 'bcftools view'"),
  PARQUET("5041523115", "a Parquet file; export it as a table with tabs"),
  ARROW("4152524f57310000", "an Arrow or Feather file; export it as a table with tabs"),
  SQLITE("53514c69746520666f726d6174203300", "an SQLite database; export a table with tabs"),
  TWO_BIT("4327411a|1a412743", "a 2bit genome; index it with "),
  INDEX("89504b580d0a1a0a", "a Parikh index; search it with ");

  /** How many of a file's first bytes {@link #of} needs. */
  static final int LENGTH = 272;

  private final List<String> hexPatterns;

  /** What kind of file this is and what the user should do with it, or null for a compression. */
  private final @Nullable String advice;

  Signature(String hexPatterns) {
    this(hexPatterns, null);
  }

  Signature(String hexPatterns, @Nullable String advice) {
    this.hexPatterns = List.of(hexPatterns.split("\\|", -1));
    this.advice = advice;
  }

  /** Returns the kind of the file that starts with the bytes {@code head}, or null if none fits. */
  static @Nullable Signature of(byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    for (Signature signature : values()) {
      for (String pattern : signature.hexPatterns) {
        if (startsWith(hex, pattern)) {
          return signature;
        }
      }
    }
    return null;
  }

  private static boolean startsWith(String hex, String pattern) {
    boolean fits = pattern.length() <= hex.length();
    for (int i = pattern.length() - 1; fits && i >= 0; i--) {
      fits = pattern.charAt(i) == '.' || pattern.charAt(i) == hex.charAt(i);
    }
    return fits;
  }

  /**
   * Whether this is a compression, which readers undo, rather than the format of a file's content.
   */
  public boolean isCompression() {
    return advice == null;
  }

  /** Returns what kind of file this is and what to do with it, to follow "this looks like". */
  public Message advice() {
    return Message.of(
        advice == null ? title() : advice,
        this == TWO_BIT ? Setting.BUILD : this == INDEX ? Setting.SEARCH : "");
  }

  /** Returns the name of a compression as messages spell it, such as "gzip". */
  public String title() {
    return this == SKIPPABLE ? "zstd or lz4" : name().toLowerCase(Locale.ROOT);
  }
}
