#pragma once

#include <vector>

#include "distributions/distribution.hpp"

namespace qerdf {

/// `weight` points (F(k | x), 1[y <= k]) with one value of the indicator, at one place.
struct CompositePoint {
  /// From 0 at the lowest point to 1 at the highest.
  double place;
  double weight;
  double covered;
};

/// The points on which the bandwidth is cross-validated, ascending.
struct Composite {
  /// The distance from the lowest F to the highest; 0 if there is at most one value.
  double range = 0;
  std::vector<CompositePoint> points;
  /// The rows that they come from, each counted by its weight.
  double rows = kInfinity;
};

/// Every row's grid points within the window, at most one per row and hundredth. Points closer than
/// about range / 16384 are merged at their centroid, so that memory does not grow with the rows.
Composite compositePoints(Sample sample);

/// Merges the points of each of `bins` equal bins, keeping the two values of the indicator apart.
std::vector<CompositePoint> coarsen(const std::vector<CompositePoint>& points, std::size_t bins);

}  // namespace qerdf
