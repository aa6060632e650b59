#pragma once

#include <optional>
#include <vector>

#include "qerdf/composite.hpp"
#include "qerdf/kernel.hpp"

namespace qerdf {

/// The bandwidth with the least leave-one-out error among 500, spaced evenly in logs from 0.005 to 0.5
/// times the points' range, leaving out those under 0.1 rows^(-1/5) times it; on ties the larger.
/// None when the points do not vary.
std::optional<double> crossValidate(const Composite& composite, Kernel kernel);

struct ScoreProfile {
  std::vector<double> bandwidth;
  std::vector<double> score;
};

/// The error at every one of those bandwidths.
ScoreProfile scoreProfile(const Composite& composite, Kernel kernel);

}  // namespace qerdf
