#pragma once

#include <vector>

#include "distributions/count_cursor.hpp"
#include "distributions/distribution.hpp"
#include "math/elementary.hpp"

// How WalkedRows finds the points of a row's grid.
namespace qerdf::walking {

// Up to this outcome a grid is walked whole, which costs less than asking which points are wanted.
constexpr int kWalkedOutcomes = 33;
constexpr double kAllButOne = 1 - 1e-14;
// An outcome with a higher log probability lies near enough to the others to walk on from.
constexpr double kLogWithinMass = -40;

inline constexpr auto kReciprocals = [] {
  std::array<double, kWalkedOutcomes + 3> values{};
  for (std::size_t k = 1; k < values.size(); ++k) values[k] = 1.0 / static_cast<double>(k);
  return values;
}();

template <CountDistribution Count>
bool isFarFromZero(const Count& base) {
  return base.logZero < -60;
}

/// Appends the grid points after k = 1, two at a time, until `enough` is reached or outcome `last`.
template <CountDistribution Count>
GridPoint* walk(CountCursor<Count>& cursor, double enough, int last, GridPoint* out) {
  const Count& base = *cursor.base;
  if (base.highest() <= last) last = static_cast<int>(base.highest()) - 1;
  Pair outcomes{1, 2};
  double probability = cursor.probability;
  double total = cursor.total;
  int k = 1;
  for (; k + 2 <= last && total < enough; k += 2) {
    const Pair ratios = base.ratios(outcomes, load(&kReciprocals[k + 1]));
    const Pair next = probability * (ratios * Pair{1, ratios[0]});
    const Pair totals = total + (next + Pair{0, next[0]});
    *out++ = {outcomes[1], totals[0]};
    outcomes += 2;
    *out++ = {outcomes[0], totals[1]};
    probability = next[1];
    total = totals[1];
  }
  cursor = {&base, static_cast<double>(k), probability, total};
  return out;
}

/// Appends the points on either side of each target that lies above the last point in `out`.
template <CountDistribution Count>
GridPoint* bracketTargets(CountCursor<Count> cursor, const SortedPoints& targets, GridPoint* out) {
  const double highest = cursor.base->highest();
  for (std::size_t i = targets.countBelow(out[-1].value); i < targets.size(); ++i) {
    if (targets[i] <= out[-1].value) continue;
    cursor.seek(targets[i]);
    const GridPoint last = out[-1];
    if (cursor.k - 1 > last.outcome)
      *out++ = {cursor.k - 1, std::max(cursor.total - cursor.probability, last.value)};
    if (cursor.k >= highest) break;
    if (cursor.k > last.outcome) *out++ = {cursor.k, std::max(cursor.total, last.value)};
  }
  return out;
}

template <CountDistribution Count>
std::vector<double> zeroProbabilities(const std::vector<Count>& bases) {
  std::vector<double> zeros(bases.size());
  std::transform(bases.begin(), bases.end(), zeros.begin(), [](const Count& base) { return base.logZero; });
  expEach(zeros.data(), zeros.data(), zeros.size());
  return zeros;
}

}  // namespace qerdf::walking
