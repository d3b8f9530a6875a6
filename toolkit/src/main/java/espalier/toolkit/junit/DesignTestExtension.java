package espalier.toolkit.junit;

import espalier.dsl.Design;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Carries out {@link DesignTest}. */
final class DesignTestExtension implements BeforeTestExecutionCallback, ParameterResolver {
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

  private static Verifier verifier(ExtensionContext context) {
    String root =
        context.getConfigurationParameter("espalier.failureFolder").orElse("target/espalier");
    return new Verifier(
        settings(context),
        Path.of(
            root,
            context.getRequiredTestClass().getName(),
            context.getRequiredTestMethod().getName()));
  }

  private static DesignTest settings(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getRequiredTestMethod(), DesignTest.class)
        .orElseThrow();
  }
}
