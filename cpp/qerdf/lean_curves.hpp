#pragma once

#include <array>
#include <span>
#include <vector>

#include "qerdf/nearest_sums.hpp"

// The parts of an Epanechnikov curve at evenly spaced s that a replicate needs, at a fraction of a whole
// curve's cost. Each is fed row by row, so that all can share one walk of the grids. The few s where rounding
// could show are computed again by computeCurve.
namespace qerdf {

/// The curve's `u`.
class LeanShares {
 public:
  LeanShares(EvenPoints s, double bandwidth);

  void add(std::span<const GridPoint> grid, double y, double weight);
  [[nodiscard]] std::vector<double> finish(Sample sample) const;

 private:
  /// Of the weight, and of the weight if y <= k: times 1, t and t^2.
  struct Terms {
    using Cell = std::array<Pair, 3>;
    static Cell of(GridPoint point, double t, double y, double weight);
  };

  double bandwidth_;
  NearestSums<Terms, 1> sums_;
};

/// The curve's (u - expected) / sd at three bandwidths; NaN where it has no sd.
class LeanGaps {
 public:
  using Bandwidths = std::array<double, 3>;

  /// `bandwidths` must be ascending.
  LeanGaps(EvenPoints s, Bandwidths bandwidths);

  void add(std::span<const GridPoint> grid, double y, double weight);
  [[nodiscard]] std::vector<std::vector<double>> finish(Sample sample) const;

 private:
  /// Of the variance and the residual: times 1, t and t^2. Then the variance times t^3 and t^4.
  struct Terms {
    using Cell = std::array<Pair, 4>;
    static Cell of(GridPoint point, double t, double y, double weight);
  };

  Bandwidths bandwidths_;
  NearestSums<Terms, 3> sums_;
};

}  // namespace qerdf
