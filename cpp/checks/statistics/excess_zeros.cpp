// Observed less expected zeros.

#include "checks/statistics/statistic.hpp"

namespace qerdf {
namespace {

double excess(const Tested& tested) { return tested.totals.observedZeros - tested.totals.expectedZeros; }

}  // namespace

const Statistic kExcessZeros{
    .name = "zeros", .sides = Sides::Both, .tie = 1e-3, .combined = false, .compute = excess};

}  // namespace qerdf
