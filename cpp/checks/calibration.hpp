#pragma once

#include <optional>

#include "fit/model.hpp"

namespace qerdf {

/// Missing where the rows do not determine it.
struct Estimated {
  double value = kMissing;
  double se = kMissing;
};

/// Two refits on the mean's linear predictor. Right predictions have an intercept of 0 and a slope of 1.
struct Calibration {
  /// With the predictor as an offset.
  Estimated intercept;
  /// With the predictor as the one covariate.
  Estimated slope;
  /// The rows that neither refit has, since their predictor is infinite: a risk of 0 or 1, or a mean of 0.
  double certainRows = 0;
};

/// Of a model that is given or supplied. With `robust`, the units of ClusterScores, each error is at least
/// the sandwich's. Where few units make that too small by chance, the refit's own stands.
Calibration calibrate(const Model& model, const std::optional<Groups>& robust);

}  // namespace qerdf
