#pragma once

#include <cstdint>
#include <vector>

#include "checks/directed/significance.hpp"

namespace qerdf {

/// Each row's score for the mean's linear predictor, and the variance that the model gives it.
struct MeanScores {
  std::vector<double> score;
  std::vector<double> variance;
  std::vector<double> repeats;

  /// How many times more the scores vary than the model says; at least 1.
  [[nodiscard]] double excess() const;
};

/// Whether rows of one group resemble each other: the sum of the products of their scores, over its
/// standard deviation. Groups count from 0; a row with a negative one is in none.
Significance clusterTest(const MeanScores& rows, const std::vector<std::int32_t>& groups);

}  // namespace qerdf
