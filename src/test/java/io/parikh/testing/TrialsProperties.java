package io.parikh.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TrialsProperties {
  /** The property fails for every size above 10, and its last example must be just above that. */
  static final class Shrunk implements net.jqwik.api.lifecycle.PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      throw new AssertionError("the property should have failed");
    }

    @Override
    public net.jqwik.api.lifecycle.PropertyExecutionResult onFailure(
        net.jqwik.api.lifecycle.PropertyExecutionResult result) {
      assertEquals(16, ((Trial) result.falsifiedParameters().orElseThrow().get(0)).size(1 << 16));
      return result.mapToSuccessful();
    }
  }

  @Property(seed = "1")
  @net.jqwik.api.lifecycle.PerProperty(Shrunk.class)
  boolean aFailureShrinksToTheSmallestSizeThatFails(@ForAll Trial trial) {
    return trial.size(1 << 16) <= 10;
  }
}
