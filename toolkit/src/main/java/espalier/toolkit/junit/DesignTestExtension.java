package espalier.toolkit.junit;

import espalier.dsl.Design;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Carries out {@link DesignTest}. */
final class DesignTestExtension
    implements BeforeTestExecutionCallback, AfterTestExecutionCallback, ParameterResolver {
  @Override
  public void beforeTestExecution(ExtensionContext context) {
    Method method = context.getRequiredTestMethod();
    Class<? extends Design>[] designs = settings(context).value();
    if (designs.length == 0 && !List.of(method.getParameterTypes()).contains(Verifier.class)) {
      throw new ExtensionConfigurationException(
          method.getName()
              + " verifies nothing; name a design, as in @DesignTest(Adder.class), or give the"
              + " method a Verifier parameter");
    }
    for (Class<? extends Design> type : designs) {
      verifier(context).check(withDefaults(type));
    }
  }

  @Override
  public void afterTestExecution(ExtensionContext context) {
    if (context.getExecutionException().isEmpty() && !verifier(context).wasUsed()) {
      throw new ExtensionConfigurationException(
          context.getRequiredTestMethod().getName()
              + " verifies nothing, as it never uses its Verifier; call check, of or bench on that");
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Verifier.class;
  }

  @Override
  public Verifier resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return verifier(context);
  }

  private static Design withDefaults(Class<? extends Design> type) {
    try {
      return ReflectionSupport.newInstance(type.getDeclaredConstructor().getDeclaringClass());
    } catch (NoSuchMethodException e) {
      throw new ExtensionConfigurationException(
          type.getSimpleName()
              + " has no constructor without arguments; add one that gives the defaults, or make"
              + " the design in the method and pass it to a Verifier",
          e);
    }
  }

  /** A test has just one, which numbers its files of coverage. */
  private static Verifier verifier(ExtensionContext context) {
    return context
        .getStore(ExtensionContext.Namespace.create(DesignTestExtension.class))
        .getOrComputeIfAbsent(Verifier.class, key -> newVerifier(context), Verifier.class);
  }

  private static Verifier newVerifier(ExtensionContext context) {
    String root =
        context.getConfigurationParameter("espalier.failureFolder").orElse("target/espalier");
    String type = context.getRequiredTestClass().getName();
    String method = context.getRequiredTestMethod().getName();
    return new Verifier(
        settings(context),
        Path.of(root, type, method),
        context
            .getConfigurationParameter("espalier.coverageFolder")
            .map(folder -> Path.of(folder, type + "." + method)));
  }

  private static DesignTest settings(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getRequiredTestMethod(), DesignTest.class)
        .orElseThrow();
  }
}
