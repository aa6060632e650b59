#pragma once

#include <vector>

#include "distributions/distribution.hpp"
#include "math/order.hpp"

namespace qerdf {

/// The lowest and the highest grid point of each row that has any. Unbounded counts reach 1.
struct GridEnds {
  std::vector<Weighted> lowest;
  std::vector<Weighted> highest;
};

GridEnds gridEnds(Sample sample);

/// Evenly spaced s over the stretch where a kernel of this reach finds a grid point: at least 200.
std::vector<double> defaultPoints(Sample sample, double reach);

}  // namespace qerdf
