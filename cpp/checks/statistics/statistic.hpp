#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "checks/totals.hpp"

namespace qerdf {

/// A data set under test, with what several statistics need of it.
struct Tested {
  Sample sample;
  /// The curve's gaps from its expectation in standard deviations, at a fine, a medium and a coarse
  /// bandwidth. None where all rows share one grid point.
  std::vector<std::vector<double>> gaps;
  /// Each row's F(y - 1) and F(y).
  std::vector<std::array<double, 2>> steps;
  Totals totals;
};

enum class Sides { Upper, Both };

struct Statistic {
  std::string_view name;
  /// Which values speak against the model.
  Sides sides = Sides::Upper;
  /// Values this close count as tied. A fit can pin a statistic exactly (a logit's zeros, a saturated
  /// model's dispersion ratio), and the precision of the refits must not then decide the ranks.
  double tie = 0;
  /// Whether it enters the test's p-value, or is only reported with its own.
  bool combined = true;
  double (*compute)(const Tested&) = nullptr;
};

// Each is defined in its own file of this folder, and listed in checks/statistics.cpp.
// NOLINTBEGIN(bugprone-dynamic-static-initializers): these are declarations, and each definition is a
// constant.
extern const Statistic kCurveFine;
extern const Statistic kCurveMedium;
extern const Statistic kCurveCoarse;
extern const Statistic kRamp;
extern const Statistic kDispersionRatio;
extern const Statistic kExcessZeros;
// NOLINTEND(bugprone-dynamic-static-initializers)

}  // namespace qerdf
