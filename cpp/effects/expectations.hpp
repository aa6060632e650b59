#pragma once

#include "families/family.hpp"

namespace qerdf {

/// Expected outcomes, averaged over a normal Zb: what random effects add to the mean's predictor.
struct AveragedExpectation : Expectation {
  /// The derivative in Zb's variance.
  Lane varianceSlope;
};

/// `batch` has a predictor per part. Without `variances` there is no Zb, and no `varianceSlope`.
void expectOverZb(const Family& family, Batch& batch, const double* variances, AveragedExpectation& out);

}  // namespace qerdf
