#pragma once

#include <cstdint>
#include <vector>

#include "math/simd.hpp"

#include "qerdf/composite.hpp"
#include "qerdf/kernel.hpp"

namespace qerdf {

/// The mean squared error of predicting each point's indicator by the kernel mean of the other points.
/// A score costs O(points): the kernel is a polynomial, so a window's sums come from prefix sums.
class LeaveOneOut {
 public:
  LeaveOneOut(std::vector<CompositePoint> points, Kernel kernel);

  /// `bandwidth` is relative to the points' range.
  [[nodiscard]] double score(double bandwidth) const;

 private:
  template <std::size_t Power>
  [[nodiscard]] double totalError(double reach) const;

  std::vector<CompositePoint> points_;
  Kernel kernel_;
  /// Windows are found on a ruler of fine ticks: each point's tick, and how many points lie before each tick.
  std::vector<std::int32_t> ticks_;
  std::vector<std::uint16_t> pointsBefore_;
  /// Before each point, the sums of weight x^j: of all points, and of the covered ones. x is centred.
  std::vector<Pair> prefix_;
  Pair total_{};
};

}  // namespace qerdf
