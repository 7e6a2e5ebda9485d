package org.eventtemplates.host;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;

/**
 * Runs a test method in a host's JVM instead of JUnit's. Each host starts once and serves all
 * tests. The method takes one {@link Path}, an empty folder of its own.
 */
final class InHost implements TestTemplateInvocationContextProvider {
  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return true;
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    Method test = context.getRequiredTestMethod();
    return Arrays.stream(Host.values())
        .filter(host -> test.isAnnotationPresent(host.desktop ? OnDesktop.class : Headless.class))
        .map(Forwarded::new);
  }

  private static final class Forwarded
      implements TestTemplateInvocationContext, InvocationInterceptor, ParameterResolver {
    private final Host host;

    Forwarded(Host host) {
      this.host = host;
    }

    @Override
    public String getDisplayName(int index) {
      return host.name();
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return Collections.singletonList(this);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Path.class;
    }

    @Override
    public Path resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return Paths.get("made by the host");
    }

    @Override
    public void interceptTestTemplateMethod(
        Invocation<Void> invocation,
        ReflectiveInvocationContext<Method> method,
        ExtensionContext context)
        throws Exception {
      invocation.skip();
      context
          .getRoot()
          .getStore(ExtensionContext.Namespace.create(InHost.class))
          .getOrComputeIfAbsent(host, HostProcess::new, HostProcess.class)
          .run(method.getExecutable());
    }
  }
}
