#pragma once

#include <array>

#include "distributions/distribution.hpp"

namespace qerdf {

/// The stretch of s on which the test looks at the curve. It is set once, from the observed fit.
struct TestRange {
  double from = 0;
  double to = 0;
};

TestRange testRange(Sample sample);

/// The five statistics that the test combines, and then the excess of zeros, which is only reported.
enum Statistic : std::size_t { CurveFine, CurveMedium, CurveCoarse, Ramp, Dispersion, ExcessZeros };
constexpr std::size_t kCombinedStatistics = 5;
using Statistics = std::array<double, kCombinedStatistics + 1>;

Statistics testStatistics(Sample sample, TestRange range);

/// The integral of (P(t) - t)^2, where P is the mean over rows of the ramp from 0 at F(y - 1) to 1 at
/// F(y): the statistic of Yang, Genest and Neslehova (2026).
double rampStatistic(Sample sample);

}  // namespace qerdf
