#pragma once

#include <optional>

#include "distributions/leap.hpp"
#include "math/simd.hpp"

namespace qerdf {

/// The primitives of one row's count distribution, from which WalkedRows makes all of RowDistributions.
template <typename Count>
concept CountDistribution = requires(const Count count, double k, double length, Pair pair) {
  count.mean;
  count.logZero;
  count.variance();
  /// Infinite for unbounded counts.
  count.highest();
  /// Whether one outcome alone is possible.
  count.isCertain();
  count.logProbability(k);
  /// That of k with the mean moved to k, if that is the most it can be.
  std::optional<double>(count.saturatedLogProbability(k));
  /// p(k + 1) / p(k); and the same for two outcomes, given with their 1 / (k + 1).
  count.ratio(k);
  count.ratios(pair, pair);
  /// The longest leap from k, or 0 for none; and a leap up or down.
  count.reach(k);
  Leap(count.leap(k, length));
  /// Past the mean, nothing is left beyond an outcome with a probability this small.
  count.negligible();
};

}  // namespace qerdf
