package io.parikh.internal.io.sequence;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text formats of bioinformatics that are mistaken for a sequence file but are not read as one.
 * Each has a pattern for its first lines, and advice for the user. Loading this class compiles the
 * patterns, so ordinary FASTA and FASTQ must not reach it.
 */
enum OtherFormat {
  GENBANK(
      Verdict.REFUSE,
      "a GenBank record",
      Advice.ANY2FASTA,
      "(?m)\\ALOCUS {2,}\\S|^LOCUS {7}\\S.* \\d+ (bp|aa)\\b|^ORIGIN *\\n *1 [a-zA-Z]{10}"),
  EMBL(
      Verdict.REFUSE,
      "an EMBL or UniProt record",
      Advice.ANY2FASTA,
      "\\AID {3}\\S.*(;|\\n(XX|AC|DE|SQ))"),
  GFA(
      Verdict.DOUBT,
      "a GFA assembly graph",
      Advice.ANY2FASTA,
      "(?m)\\AH\\t\\w\\w:[Zi]:|\\A(?:[#HLA].*+\\n){0,20}+S\\t\\S++\\t(\\d++\\t)?(\\*|[A-Za-z]++)(\\t\\w\\w:[AifZJHB]:|(?<=[ACGTNacgtn]{4})$)"),
  CLUSTAL(
      Verdict.DOUBT,
      "a Clustal alignment",
      Advice.ANY2FASTA,
      "\\A(CLUSTAL[ W\\n]|(MUSCLE|PROBCONS|MSAPROBS|Kalign|Biopython) .*(?i:alignment))"),
  STOCKHOLM(Verdict.DOUBT, "a Stockholm alignment", Advice.ANY2FASTA, "\\A# ?STOCKHOLM \\d"),
  /**
   * PHYLIP starts with the numbers of sequences and of alignment columns, and then a name and its
   * residues.
   */
  PHYLIP(
      Verdict.DOUBT,
      "a PHYLIP alignment",
      Advice.SEQRET,
      "\\A\\d++[ \\t]++\\d++[ \\tA-Z]*+\\n\\s*+(?![ACGTUNacgtun\\d ]++(\\n|\\z))(\\S++\\s++|.{10})([A-Z?*.-]{4,}+|[a-z?*.-]{10,}+|[acgtun?-]{4,}+)(\\s|\\z)"),
  NEXUS(Verdict.DOUBT, "a NEXUS file", Advice.SEQRET, "(?i)\\A#NEXUS\\b"),
  MEGA(Verdict.DOUBT, "a MEGA alignment", Advice.SEQRET, "(?i)\\A#MEGA\\s*\\n"),
  MSF(
      Verdict.DOUBT,
      "an MSF alignment",
      Advice.SEQRET,
      "\\A!![AN]A_MULTIPLE_ALIGNMENT|\\bMSF: +\\d+ +Type: [NP]\\b"),
  /** PIR starts as FASTA does, but has a title line between each header and its residues. */
  PIR(
      Verdict.DOUBT,
      "a PIR file, whose titles would count as residues",
      Advice.SEQRET,
      "\\A>(P1|F1|D1|DL|DC|RL|RC|N1|N3|XX);.*+\\n(?!([A-Z*-]*+|[a-z*-]*+) *+\\n).++\\n[A-Za-z\\s./-]++(\\*|\\z)"),
  MAF(
      Verdict.DOUBT,
      "a MAF alignment",
      "; convert it to FASTA",
      "(?m)\\A##maf\\b|^a( .*+)?\\ns +\\S+ +\\d+ +\\d+ +[+-] +\\d+ "),
  /**
   * A SAM file that starts with {@code @HD} or {@code @SQ} does not get here, as its first bytes
   * have it refused earlier.
   */
  SAM(
      Verdict.DOUBT,
      "a SAM file",
      "; convert it with 'samtools fasta'",
      "\\A(@(HD|SQ|RG|PG)\\t[A-Z]{2}:|@CO\\t|\\S++\\t\\d++\\t\\S++\\t\\d++\\t\\d++\\t[*\\dMIDNSHPX=]++\\t\\S++\\t\\d++\\t-?\\d++\\t[A-Za-z*=.]++(\\t|\\z))"),
  VCF(
      Verdict.DOUBT,
      "a VCF file, which holds variants and no sequence",
      "; use the reference genome, or apply them to it with 'bcftools consensus'",
      "\\A(##fileformat=VCF|#CHROM\\tPOS\\tID\\tREF\\tALT)"),
  PDB(
      Verdict.DOUBT,
      "a PDB or mmCIF structure",
      "; download its sequences as FASTA",
      "(?m)\\AHEADER {4}.{40}\\d\\d-[A-Z]{3}-\\d\\d|^ATOM  [ \\d]{4}\\d .{4}.[A-Z ]{3} .[ \\d]{3}\\d |\\Adata_\\S++\\n(#.*+\\n){0,5}_entry\\.id"),
  GFF(
      Verdict.TEXT,
      "a GFF or GTF file, which lists regions",
      "; name the genome in its place, or take out any sequences with 'any2fasta'",
      "\\A(##gff-version|(?:#.*+\\n){0,50}+([^\\t\\n]++\\t){3}\\d++\\t\\d++\\t\\S++\\t[+.?-]\\t)"),
  /**
   * The pattern for BED also matches a {@code .fai} file, which starts with a name and two numbers
   * too.
   */
  BED(
      Verdict.TEXT,
      "BED or another table of positions, which holds no sequence",
      "; name the genome in its place",
      "\\A(?:(?:#|track |browser ).*+\\n){0,50}+\\S++\\t\\d++\\t\\d++(\\s|\\z)");

  /** What a build does with a file of some format, unless it is told that text is meant. */
  enum Verdict {
    REFUSE,
    /**
     * The file is indexed as text with a warning, but refused if it is named like a sequence file
     * or the alphabet is set to DNA or protein.
     */
    DOUBT,
    /**
     * The file is indexed as any other text. Only a command that needs sequences names its format,
     * in the error.
     */
    TEXT
  }

  private static final class Advice {
    static final String ANY2FASTA = "; convert it to FASTA, as with 'any2fasta'";
    static final String SEQRET = "; convert it to FASTA, as with EMBOSS's 'seqret'";
  }

  final Verdict verdict;

  /** What the file is and what to do with it, to follow "this looks like". */
  final String description;

  private final Pattern start;

  OtherFormat(Verdict verdict, String title, String advice, String start) {
    this.verdict = verdict;
    this.description = title + advice;
    this.start = Pattern.compile(start);
  }

  /** Returns the format that the first characters of a file, {@code head}, show; or null. */
  static @Nullable OtherFormat of(String head) {
    String text = head.stripLeading();
    for (OtherFormat format : values()) {
      if (format.start.matcher(text).find()) {
        return format;
      }
    }
    return null;
  }
}
