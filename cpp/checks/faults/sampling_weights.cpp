// In a frequency table, a pattern of covariates that stands for many observations shows several outcomes,
// and the commoner outcomes have the larger frequencies. Under sampling weights each row is still one
// observation. Where patterns are many, they then show one outcome each. Where they are few, the commoner
// outcomes have more rows, and no larger weights.

#include <algorithm>
#include <cmath>

#include "checks/faults/faults.hpp"
#include "checks/faults/thresholds.hpp"

namespace qerdf {
namespace {

/// The chance that `draws` outcomes of this row are all the same. Outcomes that the grid steps over are
/// taken as one, which can only overstate it.
double chanceOfOneOutcome(std::span<const GridPoint> grid, double draws) {
  double chance = 0;
  double below = 0;
  for (const GridPoint point : grid) {
    chance += std::pow(std::max(point.value - below, 0.0), draws);
    below = point.value;
  }
  return chance + std::pow(std::max(1 - below, 0.0), draws);
}

bool showsOneOutcomePerPattern(Sample sample, const Patterns& patterns) {
  struct Pattern {
    std::size_t row = 0;
    double weight = 0;
    int outcomes = 0;
  };
  std::vector<Pattern> seen(patterns.count);
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    Pattern& pattern = seen[patterns.of[row]];
    pattern = {row, pattern.weight + sample.outcomes.weight[row], pattern.outcomes + 1};
  }
  const SortedPoints targets(midpoints(0, 1, 10));
  std::vector<GridPoint> buffer;
  // Of patterns with several outcomes.
  double observed = 0;
  double expected = 0;
  for (const auto [row, weight, outcomes] : seen) {
    if (weight < 2) continue;
    observed += static_cast<double>(outcomes > 1);
    expected += 1 - chanceOfOneOutcome(sample.model.grid(row, targets, buffer), weight);
  }
  return observed < sampling::kMostVariedShare * expected &&
         expected - observed > sampling::kVariedZ * std::sqrt(expected);
}

/// Regresses, within patterns, each row's log weight on the log of how many rows share its outcome.
bool ignoresHowCommonOutcomesAre(const Model& model, const Patterns& patterns) {
  const Indices& cellOf = model.distinctRowOf();
  const auto rows = static_cast<double>(cellOf.size());
  std::vector<double> sharing(patterns.of.size());
  for (const std::uint32_t cell : cellOf) sharing[cell] += 1;

  struct Sums {
    double count = 0;
    double x = 0;
    double y = 0;
  };
  std::vector<Sums> sums(patterns.count);
  double xx = 0;
  double xy = 0;
  double yy = 0;
  double meanLogWeight = 0;
  for (std::size_t row = 0; row < cellOf.size(); ++row) {
    const double x = std::log(sharing[cellOf[row]]);
    const double y = std::log(model.sourceWeights()[row]);
    Sums& sum = sums[patterns.of[cellOf[row]]];
    sum = {sum.count + 1, sum.x + x, sum.y + y};
    xx += x * x;
    xy += x * y;
    yy += y * y;
    meanLogWeight += y / rows;
  }
  for (const auto [count, x, y] : sums) {
    xx -= x * x / count;
    xy -= x * y / count;
    yy -= y * y / count;
  }
  const double freedom = rows - static_cast<double>(patterns.count) - 1;
  if (meanLogWeight < std::log(sampling::kLeastTypicalWeight) || freedom < sampling::kLeastFreedom || xx < 1)
    return false;
  const double slope = xy / xx;
  const double se = std::sqrt(std::max(yy - slope * xy, 0.0) / (freedom * xx));
  const double leastInTable =
      std::min(meanLogWeight / std::log(sampling::kRarestOutcome), sampling::kMostSlopeAsked);
  return std::abs(slope) + sampling::kSlopeZ * se < leastInTable;
}

}  // namespace

bool hasSamplingWeights(const Model& model) {
  const std::vector<double>& weights = model.sourceWeights();
  if (std::all_of(weights.begin(), weights.end(), [](double weight) { return weight == 1; })) return false;
  const Patterns patterns = patternsOf(model.data());
  return showsOneOutcomePerPattern(model.sample(), patterns) || ignoresHowCommonOutcomesAre(model, patterns);
}

}  // namespace qerdf
