package org.rimecast.bench;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;

/** Repeated measurements of one thing. */
public record Spread(double median, double min, double max) {
  static Spread of(List<Double> samples) {
    double[] values = samples.stream().mapToDouble(Double::doubleValue).toArray();
    return new Spread(
        StatUtils.percentile(values, 50), StatUtils.min(values), StatUtils.max(values));
  }

  String words() {
    return String.format(Locale.ROOT, "%.2f (%.2f to %.2f)", median, min, max);
  }
}
