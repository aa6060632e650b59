#pragma once

#include <cstdint>
#include <vector>

#include "checks/directed/unit_scores.hpp"

namespace qerdf {

/// How the units' effects would be related. With no neighbours they are independent.
struct Nearness {
  /// As many for each unit in turn, the nearest first; negative for none. The k-th has the weight decay^k,
  /// in both directions.
  std::vector<std::int32_t> neighbours;
  double decay = 0;
};

/// The score test that the units have effects with a variance above 0 (Lin, Biometrika 84, 1997): s' K s for
/// their scores s, with the weights of `nearness` as K. Its tail is that of the chi-square with the same
/// three moments. It allows for scores that vary more than the model says, and for a variance between the
/// groups of each of `groupings` (by row) that the units lie within.
Significance varianceTest(const RowScores& rows, const Units& units, const Nearness& nearness,
                          const std::vector<std::vector<std::int32_t>>& groupings);

}  // namespace qerdf
