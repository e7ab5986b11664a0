package io.parikh.cli;

import com.tngtech.archunit.thirdparty.org.objectweb.asm.ClassReader;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.ClassVisitor;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.Handle;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.MethodVisitor;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.Opcodes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Collects the string literals in the command line's code that one method can reach, by following
 * calls and lambdas in the bytecode. So a message is checked even if no test provokes it.
 */
final class ReachableStrings extends MethodVisitor {
  /** Stands for all methods of a class that is created and may be called through a supertype. */
  private static final String OVERRIDES = "*";

  /** All overloads of {@code name} in the class with the internal name {@code owner}. */
  private record Method(String owner, String name) {}

  private final Set<String> strings = new TreeSet<>();
  private final Set<Method> seen = new HashSet<>();
  private final Queue<Method> waiting = new ArrayDeque<>();

  private ReachableStrings() {
    super(Opcodes.ASM9);
  }

  static Set<String> of(Class<?> type, String method) throws IOException {
    ReachableStrings search = new ReachableStrings();
    search.reach(type.getName().replace('.', '/'), method);
    while (!search.waiting.isEmpty()) {
      search.read(search.waiting.remove());
    }
    return search.strings;
  }

  private void reach(String owner, String name) {
    Method method = new Method(owner, name);
    if (owner.startsWith("io/parikh/cli/") && seen.add(method)) {
      waiting.add(method);
    }
  }

  private void read(Method method) throws IOException {
    ClassReader type = new ClassReader(method.owner());
    boolean all =
        method.name().equals(OVERRIDES)
            && (type.getInterfaces().length > 0
                || !type.getSuperName().matches("java/lang/(Object|Record)"));
    reach(type.getSuperName(), method.name());
    type.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return name.equals(method.name()) || (all && !name.equals("<clinit>"))
                ? ReachableStrings.this
                : null;
          }
        },
        ClassReader.SKIP_DEBUG);
  }

  @Override
  public void visitLdcInsn(Object constant) {
    if (constant instanceof String text) {
      strings.add(text);
    } else if (constant instanceof Handle lambda) {
      visitMethodInsn(0, lambda.getOwner(), lambda.getName(), "", false);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    reach(owner, name);
    if (name.equals("<init>")) {
      reach(owner, OVERRIDES);
    }
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... constants) {
    for (Object constant : constants) {
      visitLdcInsn(constant);
    }
  }
}
