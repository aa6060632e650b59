#pragma once

#include <span>
#include <vector>

#include "checks/statistics/statistic.hpp"
#include "qerdf/kernel.hpp"

namespace qerdf {

/// The stretch of s on which the test looks at the curve. It is set once, from the observed fit.
struct TestRange {
  double from = 0;
  double to = 0;
};

TestRange testRange(Sample sample);

std::span<const Statistic* const> allStatistics();

/// A figure for each of allStatistics().
using Statistics = std::vector<double>;

Statistics testStatistics(Sample sample, TestRange range);

struct StatisticsAndCurve {
  Statistics statistics;
  std::vector<double> u;
};

/// Both from one walk of the rows' grids. `s` may be empty.
StatisticsAndCurve statisticsAndCurve(Sample sample, TestRange range, const std::vector<double>& s,
                                      Kernel kernel, double bandwidth);

}  // namespace qerdf
