package org.eventtemplates.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** The Ops engine cannot be a dependency, so {@code ops.yaml} is checked against the methods. */
class OpsIndexTest {
  private static JsonArray index() throws IOException {
    try (InputStream in = DesignOps.class.getResourceAsStream("/ops.yaml")) {
      return new Gson().toJsonTree(new Yaml().<Object>load(in)).getAsJsonArray();
    }
  }

  private static Method method(JsonObject op) throws Exception {
    String source = URLDecoder.decode(op.get("source").getAsString(), "UTF-8");
    String[] parts = source.substring("javaMethod:/".length()).split("[(,)]");
    Class<?>[] types = new Class<?>[parts.length - 1];
    for (int i = 0; i < types.length; i++) {
      types[i] = parts[i + 1].equals("double[]") ? double[].class : Class.forName(parts[i + 1]);
    }
    int dot = parts[0].lastIndexOf('.');
    return Class.forName(parts[0].substring(0, dot)).getMethod(parts[0].substring(dot + 1), types);
  }

  @Test
  void eachEntryDescribesAPublicStaticMethod() throws Exception {
    for (JsonElement entry : index()) {
      JsonObject op = entry.getAsJsonObject().getAsJsonObject("op");
      Method method = method(op);
      assertTrue(Modifier.isStatic(method.getModifiers()), method.toString());
      assertFalse(op.get("description").getAsString().trim().isEmpty(), method.toString());
      JsonArray parameters = op.getAsJsonArray("parameters");
      int inputs = method.getParameterCount();
      assertEquals(inputs + 1, parameters.size(), method.toString());
      boolean optional = false;
      for (int i = 0; i <= inputs; i++) {
        JsonObject parameter = parameters.get(i).getAsJsonObject();
        Type type =
            i < inputs ? method.getGenericParameterTypes()[i] : method.getGenericReturnType();
        assertEquals(
            type.getTypeName().replace(", ", ","),
            parameter.get("type").getAsString(),
            method.toString());
        assertEquals(
            i < inputs ? "INPUT" : "OUTPUT", parameter.get("parameter type").getAsString());
        assertFalse(parameter.get("description").getAsString().trim().isEmpty());
        boolean nullable = parameter.has("nullable") && parameter.get("nullable").getAsBoolean();
        assertTrue(nullable || !optional || i == inputs, "optional inputs come last in " + method);
        optional |= nullable;
      }
    }
  }

  @Test
  void everyOpIsIndexedAndDocumented() throws Exception {
    Set<String> names = new TreeSet<>();
    Set<String> indexed = new TreeSet<>();
    Set<String> declared = new TreeSet<>();
    for (JsonElement entry : index()) {
      JsonObject op = entry.getAsJsonObject().getAsJsonObject("op");
      op.getAsJsonArray("names").forEach(name -> names.add(name.getAsString()));
      Class<?> owner = method(op).getDeclaringClass();
      indexed.add(owner.getSimpleName() + "." + method(op).getName());
      for (Method method : owner.getDeclaredMethods()) {
        if (Modifier.isPublic(method.getModifiers())) {
          declared.add(owner.getSimpleName() + "." + method.getName());
        }
      }
    }
    assertEquals(declared, indexed);
    String promised =
        "design noise.ar1 noise.pairwise noise.residual average ols gls tikhonov gcv lCurve"
            + " empiricalBayes sureLambda sureKernel joint risk predict";
    assertTrue(
        names.containsAll(
            Arrays.stream(promised.split(" "))
                .map("templates."::concat)
                .collect(Collectors.toList())),
        names.toString());
    String manual = String.join("\n", Files.readAllLines(Paths.get("docs/scripting.md")));
    names.forEach(name -> assertTrue(manual.contains("`" + name + "`"), name));
  }
}
