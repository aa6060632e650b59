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
  /// The sum of (y - mean)^2 over the sum of the variances.
  double dispersionRatio = kMissing;
  /// The sum of the squared Pearson residuals.
  double pearsonSquares = 0;
};

Totals computeTotals(Sample sample);

struct Likelihood {
  double logLik = 0;
  /// The rows below the floor; without a floor, those whose outcome the model rules out.
  Indices outlyingRows;
};

Likelihood computeLikelihood(Sample sample, double logFloor);

}  // namespace qerdf
