#include <algorithm>
#include <cmath>

#include "checks/faults/faults.hpp"
#include "checks/faults/thresholds.hpp"

namespace qerdf {

std::optional<Ceiling> findCeiling(Sample sample) {
  const Outcomes& outcomes = sample.outcomes;
  // A finite outcome's top is part of its model.
  if (outcomes.categories > 0 || !outcomes.trials.empty()) return std::nullopt;
  Ceiling ceiling{.value = *std::max_element(outcomes.y.begin(), outcomes.y.end())};
  double atNext = 0;
  for (std::size_t row = 0; row < outcomes.size(); ++row) {
    const double y = outcomes.y[row];
    if (y == ceiling.value) {
      ceiling.observed += outcomes.weight[row];
    } else if (y >= ceiling.next) {
      atNext = outcomes.weight[row] + (y == ceiling.next ? atNext : 0);
      ceiling.next = y;
    }
  }
  if (ceiling.value < 2 || ceiling.observed < heap::kLeastRows) return std::nullopt;

  double beyond = 0;
  for (std::size_t row = 0; row < outcomes.size(); ++row) {
    const auto [below, upTo] = sample.model.stepAt(row, ceiling.value);
    ceiling.expected += outcomes.weight[row] * (upTo - below);
    beyond += outcomes.weight[row] * (1 - upTo);
  }
  const double excess = ceiling.observed - ceiling.expected;
  if (ceiling.observed < heap::kLeastExcess * ceiling.expected ||
      excess < heap::kLeastZ * std::sqrt(ceiling.expected))
    return std::nullopt;
  // The end of a long tail is in excess too. But it tapers, and the model expects nothing beyond it.
  const bool towers =
      ceiling.observed - atNext >= std::max(atNext, heap::kToweringZ * std::sqrt(ceiling.observed + atNext));
  if (beyond < heap::kMissedRows && !towers) return std::nullopt;
  return ceiling;
}

}  // namespace qerdf
