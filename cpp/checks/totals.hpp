#pragma once

#include <vector>

#include "distributions/distribution.hpp"
#include "math/order.hpp"

namespace qerdf {

/// Sums over all rows of what was observed and what the model expects.
struct Totals {
  double rows = 0;
  double observed = 0;
  double expected = 0;
  double variance = 0;
  double observedZeros = 0;
  double expectedZeros = 0;
  /// Of y - mean.
  double squares = 0;

  /// `zero` is the row's chance of the outcome 0.
  void add(double y, double weight, Moments moments, double zero) {
    rows += weight;
    observed += weight * y;
    expected += weight * moments.mean;
    variance += weight * moments.variance;
    observedZeros += weight * static_cast<int>(y == 0);
    expectedZeros += weight * zero;
    squares += weight * (y - moments.mean) * (y - moments.mean);
  }

  [[nodiscard]] double dispersionRatio() const { return variance > 0 ? squares / variance : kMissing; }
};

Totals computeTotals(Sample sample);

/// The sum of the squared Pearson residuals.
double pearsonSquares(Sample sample);

struct Likelihood {
  double logLik = 0;
  /// The rows below the floor; without a floor, those whose outcome the model rules out.
  Indices outlyingRows;
};

Likelihood computeLikelihood(Sample sample, double logFloor);

}  // namespace qerdf
