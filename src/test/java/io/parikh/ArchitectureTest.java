package io.parikh;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.parikh.internal.io.listing.InputListing;
import io.parikh.internal.message.Setting;
import io.parikh.internal.storage.store.DraftFile;
import io.parikh.internal.storage.store.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  /** Each package under internal, and those that it builds on. It may also use what they may. */
  private static final Map<String, List<String>> LAYERS =
      layers(
          """
          spans:
          work:
          io.listing:
          io.input: work
          io.sequence: io.input
          io.directory: io.sequence
          io.table: io.input
          io.queryfile: io.table
          io.regionfile: io.table
          storage.mapping:
          storage.store: storage.mapping
          storage.succinct: storage.mapping
          index.text: storage.succinct storage.store work spans
          index.structure: index.text
          index.lookup: index.text
          index.reader: index.lookup index.structure io.directory spans
          index.builder: io.listing index.reader
          search.kernel: work
          search.query: index.reader io.input
          search.scan: search.query search.kernel
          search.bounds: search.scan
          search.nearest: search.scan
          search.lane: search.scan
          search.jumping: search.scan
          search.task: search.query
          search.batch: search.task search.scan
          search.plan: search.lane search.jumping search.bounds search.batch
          search.run: search.plan
          analysis.profile: search.query
          analysis.spectrum: analysis.profile search.scan
          analysis.sample: search.run
          """);

  /** The five parts, from the bottom up. */
  private static final List<String> PARTS = List.of("io", "storage", "index", "search", "analysis");

  private static final String INTERNAL = "io.parikh.internal.";

  private static Map<String, List<String>> layers(String table) {
    Map<String, List<String>> allowed = new LinkedHashMap<>();
    table
        .lines()
        .map(line -> List.of(line.strip().split(":? |:", 0)))
        .forEach(
            names ->
                allowed.put(
                    names.get(0),
                    Stream.concat(
                            Stream.of(names.get(0)),
                            names.stream().skip(1).flatMap(below -> allowed.get(below).stream()))
                        .distinct()
                        .toList()));
    return allowed;
  }

  /** The uses of one internal package by another that the layers do not allow. */
  private static Set<String> breaches(Map<String, List<String>> layers) {
    Set<String> breaches = new TreeSet<>();
    for (JavaClass user : PRODUCT) {
      for (Dependency use : user.getDirectDependenciesFromSelf()) {
        String from = user.getPackageName();
        String to = use.getTargetClass().getPackageName();
        if (from.startsWith(INTERNAL)
            && to.startsWith("io.parikh")
            && !to.equals("io.parikh.model")
            && !to.equals(INTERNAL + "message")
            && !layers
                .getOrDefault(from.replace(INTERNAL, ""), List.of())
                .contains(to.replace(INTERNAL, ""))) {
          breaches.add(user.getSimpleName() + " uses " + to);
        }
      }
    }
    return breaches;
  }

  @Test
  void eachInternalPackageUsesOnlyTheLayersBelowIt() {
    assertEquals(Set.of(), breaches(LAYERS));
  }

  @Test
  void eachOfTheFivePartsUsesOnlyThoseBeforeIt() {
    for (int part = 0; part < PARTS.size() - 1; part++) {
      String[] later =
          PARTS.stream().skip(part + 1L).map(name -> INTERNAL + name + "..").toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(INTERNAL + PARTS.get(part) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(PRODUCT);
    }
  }

  @Test
  void aUseAgainstTheLayersIsFound() {
    Map<String, List<String>> stricter = new HashMap<>(LAYERS);
    stricter.put("storage.succinct", List.of("storage.succinct"));
    assertTrue(breaches(stricter).contains("BitVector uses io.parikh.internal.storage.mapping"));
  }

  @Test
  void eachPackageBehindTheApiIsDescribed() {
    Map<String, List<String>> packages =
        PRODUCT.stream()
            .filter(
                type ->
                    type.isTopLevelClass() && !type.getPackageName().matches("io.parikh(.model)?"))
            .collect(
                Collectors.groupingBy(
                    JavaClass::getPackageName,
                    Collectors.mapping(JavaClass::getSimpleName, Collectors.toList())));
    packages.forEach(
        (name, classes) ->
            assertTrue(classes.contains("package-info"), name + " has no package-info.java"));
  }

  @Test
  void packagesHaveNoCycles() {
    SlicesRuleDefinition.slices().matching("io.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  /** How result files and folders are published is nothing that the API should offer. */
  @Test
  void theCommandLineAndSparkUseThePublicApiAndDraftFilesAlone() {
    noClasses()
        .that()
        .resideInAnyPackage("..cli..", "..spark..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("io.parikh.internal..")
                .and(JavaClass.Predicates.resideOutsideOfPackage("..message"))
                .and(
                    com.tngtech.archunit.base.DescribedPredicate.not(
                        JavaClass.Predicates.belongToAnyOf(
                            DraftFile.class, Manifest.class, InputListing.class))))
        .check(PRODUCT);
  }

  @Test
  void onlyTheWorkPackageRunsJobsOnThreads() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..work")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java.util.concurrent.*(Executor|Future|ForkJoin).*")
        .check(PRODUCT);
  }

  @Test
  void theLibrarysMessagesNameNoFlag() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file :
          files.filter(path -> path.toString().matches("(?!.*/cli/).*\\.java")).toList()) {
        assertFalse(
            Pattern.compile("\"[^\"\n]*(--[a-z]|'parikh |JAVA_OPTS)[^\"\n]*\"")
                .matcher(Files.readString(file))
                .find(),
            file.toString());
      }
    }
  }

  @Test
  void messagesDependOnNothing() {
    noClasses()
        .that()
        .resideInAPackage("..message")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("..message", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  /** A setter within a string would reach the command line's user as it is. */
  @Test
  void onlySettingSpellsASetter() throws IOException {
    List<String> setters =
        Stream.of(Setting.values())
            .map(Setting::toString)
            .filter(words -> words.contains("("))
            .map(words -> words.substring(0, words.indexOf('(')))
            .toList();
    Pattern spelled =
        Pattern.compile(
            "\"[^\"\n]*\\b("
                + String.join("|", setters)
                + ")\\((\\.\\.\\.|true|false|[A-Z]\\w+\\.[A-Z]+)\\)[^\"\n]*\"");
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file :
          files.filter(path -> path.toString().matches("(?!.*/message/).*\\.java")).toList()) {
        assertFalse(spelled.matcher(Files.readString(file)).find(), file.toString());
      }
    }
  }

  @Test
  void valuesDependOnNothingButSpansAndMessages() {
    noClasses()
        .that()
        .resideInAPackage("..model")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("..model", "..spans", "..message", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void eachLibraryStaysInItsPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..mapping")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("net.openhft..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli", "..cli.syntax")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(PRODUCT);
  }

  @Test
  void chroniclesUsageReportingIsOffTheClassPath() {
    assertThrows(
        ClassNotFoundException.class,
        () -> Class.forName("net.openhft.chronicle.analytics.Analytics"));
    assertFalse(System.getProperty("java.class.path").contains("chronicle-analytics"));
  }
}
