package io.parikh;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  @Test
  void packagesHaveNoCycles() {
    SlicesRuleDefinition.slices().matching("io.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theCommandLineUsesThePublicApiAlone() {
    noClasses()
        .that()
        .resideInAPackage("..cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.parikh.internal..")
        .check(PRODUCT);
  }

  @Test
  void valuesDependOnNothing() {
    noClasses()
        .that()
        .resideInAPackage("..model")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("..model", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void eachLibraryStaysInItsPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..store")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("net.openhft..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli")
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
