package io.parikh.internal.io.input;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Kinds of file that their first bytes give away. */
public enum Signature {
  GZIP("1f8b08"),
  XZ("fd377a585a00"),
  BZIP2("425a683.(314159265359|177245385090)"),
  ZSTD("28b52ffd"),
  LZ4("04224d18|02214c18"),
  /** A frame that zstd and LZ4 both pass over. */
  SKIPPABLE("5.2a4d18"),
  BAM("42414d01", "a BAM file; convert it with 'samtools fasta'"),
  CRAM("4352414d0[1-4]", "a CRAM file; convert it with 'samtools fasta'"),
  SAM("40(484409564e|535109534e)3a", "a SAM file; convert it with 'samtools fasta'"),
  ZIP(
      "504b(0304|0506)",
      "a zip archive or an office document; unpack it, or save it as plain text"),
  TAR(".{514}7573746172(00|202000)", "a tar archive; unpack it first"),
  PDF("255044462d3.2e", "a PDF file; save it as plain text"),
  BIG_BED("ebf28987|8789f2eb", "a bigBed file; convert it with 'bigBedToBed'"),
  BIG_WIG("26fc8f88|888ffc26", "a bigWig file; convert it with 'bigWigToBedGraph'"),
  BCF("42434602", "a BCF file; convert it with 'bcftools view'"),
  TWO_BIT("4327411a|1a412743", "a 2bit genome; index it with "),
  INDEX("89504b580d0a1a0a", "a Parikh index; search it with ");

  /** How many bytes {@link #of} needs to see. */
  static final int LENGTH = 272;

  private final Pattern hexPattern;

  /** What to tell the user, or null for a compression that is simply undone. */
  private final @Nullable String advice;

  Signature(String hexPattern) {
    this(hexPattern, null);
  }

  Signature(String hexPattern, @Nullable String advice) {
    this.hexPattern = Pattern.compile(hexPattern);
    this.advice = advice;
  }

  static @Nullable Signature of(byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    for (Signature signature : values()) {
      if (signature.hexPattern.matcher(hex).lookingAt()) {
        return signature;
      }
    }
    return null;
  }

  /** Whether this is a compression, which is undone rather than refused. */
  public boolean isCompression() {
    return advice == null;
  }

  /** Returns what kind of file this is and what to do with it, to follow "this looks like". */
  public Message advice() {
    return Message.of(
        advice == null ? title() : advice,
        this == TWO_BIT ? Setting.BUILD : this == INDEX ? Setting.SEARCH : "");
  }

  public String title() {
    return this == SKIPPABLE ? "zstd or lz4" : name().toLowerCase(Locale.ROOT);
  }
}
