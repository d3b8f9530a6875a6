package espalier.simtests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** A module may use only those before it. */
  private static final List<String> MODULES =
      List.of(
          "netlist",
          "dsl",
          "library",
          "backend.internal",
          "backend.verilog",
          "backend.vhdl",
          "importer",
          "sim",
          "toolkit",
          "report",
          "examples",
          "cli");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPackages(MODULES.stream().map(module -> "espalier." + module).toList());

  @Test
  void aModuleUsesOnlyEarlierOnes() {
    List<String> packages = MODULES.stream().map(module -> "espalier." + module + "..").toList();
    for (int i = 0; i + 1 < packages.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void theLibraryAndTheExamplesUseOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAnyPackage("espalier.library..", "espalier.examples..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("espalier.dsl.internal..", "espalier.netlist.internal..")
        .check(PRODUCT);
  }

  @Test
  void thereIsNoStaticVariable() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("..parser")
        .should()
        .beFinal()
        .check(PRODUCT);
  }

  @Test
  void noInternalOrThirdPartyTypeIsInThePublicApi() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      if (!isOffered(type)) {
        continue;
      }
      for (JavaMember member : type.getMembers()) {
        if (member.getModifiers().contains(JavaModifier.PUBLIC)
            || member.getModifiers().contains(JavaModifier.PROTECTED)) {
          member.getAllInvolvedRawTypes().stream()
              .filter(used -> !isOffered(used) && !isPlatform(used))
              .forEach(used -> leaks.add(member.getFullName() + " shows " + used.getName()));
        }
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static boolean isOffered(JavaClass type) {
    return type.getPackageName().startsWith("espalier.")
        && !type.getPackageName().contains(".internal")
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(LayeringTest::isOffered).orElse(true);
  }

  private static boolean isPlatform(JavaClass type) {
    return type.isPrimitive()
        || type.getName().startsWith("java.")
        || type.getName().startsWith("org.junit.");
  }
}
