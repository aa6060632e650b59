#pragma once

#include "math/special.hpp"

namespace qerdf {

/// The chance that a chi-square variable with `df` degrees of freedom, a whole number, is above `statistic`.
double chiSquareTail(double statistic, int df);

struct Significance {
  /// 0 where there is nothing to test.
  int df = 0;
  /// On a chi-square's scale. NaN, like the p-values, where the test has no valid variance.
  double statistic = kMissing;
  double pValue = kMissing;
  /// The p-value once the statistic allows for scores that vary more than the model says.
  double dispersedPValue = kMissing;
};

/// `excess` is the variance of the scores over the model's own, and at least 1.
Significance chiSquareTest(double statistic, int df, double excess);
Significance upperTailTest(double z, double excess);

}  // namespace qerdf
