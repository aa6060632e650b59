// The sum of (y - mean)^2 over the sum of the variances.

#include "checks/statistics/statistic.hpp"

namespace qerdf {
namespace {

double ratio(const Tested& tested) { return tested.totals.dispersionRatio(); }

}  // namespace

const Statistic kDispersionRatio{.name = "dispersion", .sides = Sides::Both, .tie = 1e-5, .compute = ratio};

}  // namespace qerdf
