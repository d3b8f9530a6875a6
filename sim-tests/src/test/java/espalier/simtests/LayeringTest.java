package espalier.simtests;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import espalier.dsl.internal.trace.Frames;
import espalier.toolkit.Generate;
import espalier.toolkit.Import;
import espalier.toolkit.Prove;
import espalier.toolkit.Verify;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** A module may use only those before it. */
  private static final List<String> MODULES =
      List.of(
          "support",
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

  /**
   * The rooms of other modules that each may use. A name stands for an internal package and those
   * inside it, without the word "internal".
   */
  private static final Map<String, String> ROOMS_USED =
      Map.ofEntries(
          entry("support", ""),
          entry("netlist", "support.faults support.text"),
          entry("dsl", "support.files support.text netlist.ir netlist.passes netlist.timing"),
          entry("library", ""),
          entry(
              "backend.internal",
              "support.files support.text netlist.ir netlist.passes netlist.rows"),
          entry("backend.verilog", "support.files netlist.ir backend"),
          entry("backend.vhdl", "support.files netlist.ir netlist.entities backend"),
          entry("importer", "support netlist dsl.bridge"),
          entry("sim", "support netlist dsl.bridge dsl.trace backend.signals importer.check"),
          entry("toolkit", "support netlist dsl.bridge dsl.trace library backend importer sim"),
          entry("report", "support netlist backend importer.check"),
          entry("examples", ""),
          entry("cli", "support.files support.text dsl.trace toolkit.verify"));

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
  void aModuleUsesOnlyTheRoomsListedForIt() {
    Set<String> trespasses = new TreeSet<>();
    for (JavaClass type : PRODUCT) {
      String module = moduleOf(type);
      List<String> allowed = List.of(ROOMS_USED.get(module).split(" "));
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass().getBaseComponentType();
        if (isInternal(used) && !moduleOf(used).equals(module)) {
          String room = used.getPackageName().replace("espalier.", "").replace(".internal", "");
          if (allowed.stream().noneMatch(name -> (room + ".").startsWith(name + "."))) {
            trespasses.add(type.getName() + " uses " + room);
          }
        }
      }
    }
    assertThat(trespasses).isEmpty();
  }

  @Test
  void internalPackagesFormNoCycle() {
    slices()
        .matching("espalier.(**)")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT.that(describe("internal", LayeringTest::isInternal)));
  }

  @Test
  void theToolkitsJobsAreUnknownToTheirInsides() {
    noClasses()
        .that()
        .resideInAPackage("espalier.toolkit.internal..")
        .should()
        .dependOnClassesThat(belongToAnyOf(Generate.class, Import.class, Prove.class, Verify.class))
        .check(PRODUCT);
  }

  @Test
  void theReportNeedsNoneOfTheToolkit() {
    noClasses()
        .that()
        .resideInAPackage("espalier.report..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("espalier.toolkit..", "espalier.sim..")
        .check(PRODUCT);
  }

  @Test
  void ofOurOwnCodeOnlyTheExamplesPassForTheUsers() {
    for (JavaClass type : PRODUCT) {
      assertThat(Frames.roleOf(type.getName()) == Frames.Role.USER)
          .as(type.getName())
          .isEqualTo(moduleOf(type).equals("examples"));
    }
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

  private static String moduleOf(JavaClass type) {
    return MODULES.stream()
        .filter(module -> type.getName().startsWith("espalier." + module + "."))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isInternal(JavaClass type) {
    return type.getName().startsWith("espalier.") && type.getName().contains(".internal.");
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
