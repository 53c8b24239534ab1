package dev.echelon.kernels.surface;

import static java.util.stream.Collectors.joining;

import java.lang.module.ModuleDescriptor;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spells out a module's exports: a line for each type, and an indented one for each member. */
final class Signatures {
  private Signatures() {}

  static List<String> of(Exports exports) {
    List<String> lines = new ArrayList<>();
    exports.descriptor().ifPresent(module -> lines.addAll(describe(module)));
    exports.types().forEach(type -> lines.addAll(describe(type)));
    return lines;
  }

  /** The same for all that the exports extend or implement, in any module or in the JDK. */
  static List<String> ofAncestors(Exports exports) {
    return Stream.concat(
            Stream.of(Object.class), exports.types().stream().flatMap(Signatures::ancestors))
        .distinct()
        .flatMap(type -> describe(type).stream())
        .toList();
  }

  private static Stream<Class<?>> ancestors(Class<?> type) {
    return supertypes(type)
        .<Class<?>>map(t -> (Class<?>) (t instanceof ParameterizedType p ? p.getRawType() : t))
        .flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
  }

  static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.isEnum() ? null : type.getGenericSuperclass()),
            Arrays.stream(type.getGenericInterfaces()))
        .filter(parent -> !parent.equals(Object.class));
  }

  static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .filter(member -> Exports.isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !(type.isEnum() && member.getName().matches("values|valueOf")));
  }

  private static List<String> describe(Class<?> type) {
    List<String> lines = new ArrayList<>();
    lines.add(kind(type) + " " + type.getName() + parameters(type.getTypeParameters()));
    supertypes(type).forEach(parent -> lines.add("  is " + brief(parent)));
    members(type)
        .sorted(Comparator.comparing(Member::getName).thenComparing(m -> describe(m)))
        .forEach(member -> lines.add("  " + describe(member)));
    return lines;
  }

  private static List<String> describe(ModuleDescriptor module) {
    Stream<String> passedOn =
        module.requires().stream()
            .filter(r -> r.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
            .map(r -> "  requires transitive " + r.name());
    Stream<String> services =
        Stream.concat(
            module.uses().stream().map(service -> "  uses " + service),
            module.provides().stream().map(p -> "  provides " + p.service()));
    return Stream.concat(
            Stream.of("module " + module.name()), Stream.concat(passedOn, services).sorted())
        .toList();
  }

  private static String kind(Class<?> type) {
    if (type.isEnum()) {
      return "enum";
    }
    String sealed = type.isSealed() ? "sealed " : "";
    return type.isInterface()
        ? sealed + "interface"
        : sealed + modifiers(type.getModifiers()) + "class";
  }

  static String describe(Member member) {
    if (member instanceof Field field) {
      return field.isEnumConstant() ? field.getName() : describeField(field);
    }
    Executable callable = (Executable) member;
    String name = "new";
    if (member instanceof Method method) {
      name = brief(method.getAnnotatedReturnType()) + " " + method.getName();
    }
    String generics = parameters(callable.getTypeParameters());
    String arguments =
        Arrays.stream(callable.getAnnotatedParameterTypes())
            .map(type -> brief(type))
            .collect(joining(", "));
    return modifiers(member.getModifiers())
        + (generics.isEmpty() ? "" : generics + " ")
        + name
        + "("
        + (callable.isVarArgs() ? arguments.replaceAll("\\[]$", "...") : arguments)
        + ")"
        + Arrays.stream(callable.getGenericExceptionTypes())
            .map(thrown -> " throws " + brief(thrown))
            .collect(joining());
  }

  /** A constant's value is compiled into its users, so it belongs to the signature. */
  private static String describeField(Field field) {
    String declaration =
        modifiers(field.getModifiers()) + brief(field.getAnnotatedType()) + " " + field.getName();
    boolean inlined = field.getType().isPrimitive() || field.getType() == String.class;
    try {
      return inlined && Modifier.isStatic(field.getModifiers())
          ? declaration + " = " + field.get(null)
          : declaration;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String modifiers(int all) {
    int kept = Modifier.PROTECTED | Modifier.ABSTRACT | Modifier.STATIC | Modifier.FINAL;
    return (all & kept) == 0 ? "" : Modifier.toString(all & kept) + " ";
  }

  private static String parameters(TypeVariable<?>[] variables) {
    if (variables.length == 0) {
      return "";
    }
    return Arrays.stream(variables)
        .map(
            variable ->
                Arrays.stream(variable.getBounds())
                    .map(bound -> brief(bound))
                    .collect(joining(" & ", variable.getName() + " extends ", "")))
        .collect(joining(", ", "<", ">"));
  }

  private static String brief(AnnotatedType type) {
    return (type.isAnnotationPresent(Nullable.class) ? "@Nullable " : "") + brief(type.getType());
  }

  private static String brief(Type type) {
    return brief(type.getTypeName());
  }

  /** Leaves out the JDK's packages, and ours, since each of our types has a line of its own. */
  static String brief(String typeName) {
    return typeName.replaceAll("\\b(java|dev\\.echelon)(\\.[a-z]\\w*)*\\.", "");
  }
}
