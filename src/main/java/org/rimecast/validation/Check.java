package org.rimecast.validation;

/**
 * One measured value beside what it should be.
 *
 * @param tolerance a percentage such as {@code 1%}, a distance such as {@code 0.01}, or else {@code
 *     at most} or {@code at least}, which make the expected value a bound
 */
public record Check(
    String backend,
    String quantity,
    double value,
    double expected,
    String tolerance,
    String source) {
  /** Whether the value is within the tolerance. NaN never is. */
  public boolean passes() {
    return switch (tolerance) {
      case "at most" -> value <= expected;
      case "at least" -> value >= expected;
      default -> {
        double size = Double.parseDouble(tolerance.replace("%", ""));
        yield Math.abs(value - expected)
            <= (tolerance.endsWith("%") ? Math.abs(expected) * size / 100 : size);
      }
    };
  }
}
