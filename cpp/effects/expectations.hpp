#pragma once

#include "families/family.hpp"

namespace qerdf {

/// Expected outcomes, averaged over a normal shift of the mean's predictor.
struct AveragedExpectation : Expectation {
  /// The derivative in the shift's variance.
  Lane varianceSlope;
};

/// `batch` has a predictor per part. Without `variances` there is no shift, and no `varianceSlope`.
void expectOverShift(const Family& family, Batch& batch, const double* variances, AveragedExpectation& out);

}  // namespace qerdf
