package io.parikh.internal.search.nearest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.nearest.NearestPlan.Method;
import io.parikh.internal.work.Meter;
import io.parikh.model.Alphabet;
import io.parikh.model.NearestOptions;
import io.parikh.model.ProgressListener;
import io.parikh.model.Query;
import io.parikh.model.Target;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The slide gives the same rows as any shortcut, so only plans and counted work show their use. */
class NearestPlanTest {
  private static final int SIZE = 400_000;
  private static final String RESIDUES = "ACDEFGHIKLMNPQRSTVWY";
  private static final Target BASES = Target.parse("A=301,C=250,G=200,T=252");
  private static final Target DOMAIN = Target.of(Query.anagramOf(random(RESIDUES, 101)));

  private static Scratch scratch;
  private static OpenIndex dna;
  private static OpenIndex protein;

  private static String random(String letters, int length) {
    StringBuilder text = new StringBuilder();
    new Random(length)
        .ints(length, 0, letters.length())
        .forEach(i -> text.append(letters.charAt(i)));
    return text.toString();
  }

  private static OpenIndex index(String letters, Alphabet alphabet) throws IOException {
    BuildSettings settings = new Text("", false, List.of(letters)).settings();
    settings.alphabet = alphabet;
    return scratch.open(settings);
  }

  @BeforeAll
  static void build() throws IOException {
    scratch = new Scratch();
    dna = index(random("ACGT", SIZE), Alphabet.DNA);
    protein = index(random(RESIDUES, SIZE), Alphabet.PROTEIN);
  }

  @AfterAll
  static void close() throws IOException {
    scratch.close();
  }

  private static NearestPlan plan(OpenIndex index, Target target, int shortest, int longest) {
    return TargetSearch.plan(
        index, target, NearestOptions.defaults().withLengths(shortest, longest), 0);
  }

  /** The work of finding the best window, as a share of what the slide is expected to need. */
  private static double work(OpenIndex index, Target target, int shortest, int longest) {
    Classes classes = Classes.of(target, index).get(0);
    Effort effort = new Effort(new Meter(ProgressListener.NONE, "search"));
    new StrandSearch(
            plan(index, target, shortest, longest),
            classes,
            index.sections(),
            new Threshold(0, target.denominator(), 100),
            effort,
            SIZE)
        .search(0, SIZE, SIZE);
    return effort.spent() / (SIZE * (longest - shortest + 1.0) * NearestCosts.slideStep(classes));
  }

  private static void assertBelow(double most, double work) {
    assertTrue(work < most, "the work is " + work + " of the slide's, expected below " + most);
  }

  @Test
  void eachKindOfRequestGetsItsMethod() {
    assertEquals(Method.SLIDE, plan(protein, DOMAIN, 80, 80).method());
    assertEquals(Method.PROBES, plan(protein, DOMAIN, 50, 200).method());
    assertEquals(Method.COUNTED_BLOCKS, plan(protein, DOMAIN, 3000, 6000).method());
    assertEquals(Method.PROBES, plan(dna, BASES, 20, 60).method());
    assertEquals(Method.ENVELOPES, plan(dna, BASES, 1000, 1000).method());
    assertEquals(Method.ENVELOPES, plan(dna, BASES, 500, 2000).method());
    assertEquals(0, plan(dna, BASES, 1000, 1000).roughLeeway());
    assertTrue(plan(dna, BASES, 20_000, 20_000).roughLeeway() > 0);
  }

  @Test
  void theShortcutsSpareMostOfTheWork() {
    assertBelow(0.06, work(protein, DOMAIN, 50, 200));
    assertBelow(0.1, work(protein, DOMAIN, 3000, 4000));
    assertBelow(0.1, work(dna, BASES, 1000, 1000));
    assertBelow(0.003, work(dna, BASES, 500, 2000));
    assertBelow(0.1, work(dna, BASES, 20_000, 20_000));
  }

  @Test
  void aTextOfTiesCostsLittleMoreThanTheSlide() throws IOException {
    OpenIndex repeats = index("ACGT".repeat(SIZE / 4), Alphabet.DNA);
    assertBelow(1.15, work(repeats, BASES, 1000, 1000));
    assertBelow(1.15, work(repeats, BASES, 1000, 1008));
    assertBelow(1.15, work(repeats, BASES, 20, 28));
  }
}
