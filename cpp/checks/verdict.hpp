#pragma once

#include <span>
#include <vector>

#include "checks/statistics.hpp"

namespace qerdf {

/// Pointwise 2.5% and 97.5% points of the replicates' curves; NaN where under half of them have a curve.
struct Bands {
  std::vector<double> lower;
  std::vector<double> upper;
  std::size_t failed = 0;
};

struct BootstrapSummary {
  Bands bands;
  double l2Se = kMissing;
  double sharedL2Se = kMissing;
};

struct TestSummary {
  Bands bands;
  double pValue = kMissing;
  /// The smallest p-value that the replicates allow, and the p-value's Monte Carlo standard error.
  double resolution = 1;
  double pValueSe = kMissing;
  /// Each statistic's own.
  Statistics pValues;
};

/// `records` holds replicates one after another, each with a curve at `points` values of s.
/// `sharedCells` is NaN at the distance cells that not all models share.
BootstrapSummary summariseBootstrap(std::span<const double> records, std::size_t points,
                                    std::span<const double> sharedCells);

/// Ranks each statistic among the observed and simulated data sets. A data set scores its best rank, ties
/// broken by the sum of its ranks; p is the share that score at least as well as the observed one.
TestSummary summariseTest(const Statistics& observed, std::span<const double> records, std::size_t points);

}  // namespace qerdf
