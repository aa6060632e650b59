#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "checks/totals.hpp"
#include "qerdf/curve.hpp"

namespace qerdf {

/// The bandwidths at which the test looks at the curve, as shares of its range of s.
constexpr std::array kTestBandwidths{0.02, 0.06, 0.18};

/// A data set under test, with what several statistics need of it.
struct Tested {
  Sample sample;
  /// One per test bandwidth; none where all rows share one grid point.
  std::vector<Curve> curves;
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
extern const Statistic kCurveFine;
extern const Statistic kCurveMedium;
extern const Statistic kCurveCoarse;
extern const Statistic kRamp;
extern const Statistic kDispersionRatio;
extern const Statistic kExcessZeros;

}  // namespace qerdf
