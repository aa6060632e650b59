#pragma once

#include <optional>
#include <vector>

#include "math/order.hpp"
#include "qerdf/curve.hpp"

namespace qerdf {

/// The curve where it can be read: where it rests on 20 rows or more, and their count of events has a
/// variance of 5 or more. A gap is u - expected.
struct Shape {
  /// The points that can be read, as indices into the curve.
  Indices points;

  // These three weigh each point by the rows that it rests on, so that a few rows cannot set a size.
  /// The root mean square of the gaps, net of noise.
  double departure = 0;
  /// The root mean square of `sd`: the gap that chance alone gives.
  double noise = 0;
  /// The mean distance of `expected` from the nearer of 0 and 1: up to 0.25, and far less for rare events.
  double scale = 0;

  double meanGap = 0;
  /// The net gap over the absolute gap: 1 when wholly above, -1 when wholly below.
  double side = 0;
  /// The share of the squared gap that a tilt explains: positive if steeper than the diagonal.
  double tilt = 0;
  /// The largest gap, in standard deviations.
  double largestZ = 0;
};

/// None if no point can be read.
std::optional<Shape> measureShape(const Curve& curve);

/// The few rows behind the curve's widest gap.
struct ThinGap {
  /// The stretch of s around it, as far as the gap stays half as wide.
  double from = 0;
  double to = 0;
  /// Of the rows with a grid point there: their share of all rows, and the ends of their means.
  double share = 0;
  double lowestMean = kInfinity;
  double highestMean = -kInfinity;
};

/// None if no gap is beyond chance, or if the widest concerns over a tenth of the rows.
std::optional<ThinGap> findThinGap(Sample sample, const Curve& curve, const Shape& shape, double bandwidth);

}  // namespace qerdf
