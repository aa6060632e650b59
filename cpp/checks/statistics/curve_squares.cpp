// The sum over s of the curve's squared gap from its expectation, in standard deviations.

#include <cmath>

#include "checks/statistics/statistic.hpp"

namespace qerdf {
namespace {

template <std::size_t Bandwidth>
double standardisedSquares(const Tested& tested) {
  if (tested.gaps.empty()) return 0;
  double sum = 0;
  for (const double z : tested.gaps[Bandwidth]) sum += std::isnan(z) ? 0 : z * z;
  return sum;
}

}  // namespace

const Statistic kCurveFine{.name = "curve-fine", .tie = 1e-6, .compute = standardisedSquares<0>};
const Statistic kCurveMedium{.name = "curve-medium", .tie = 1e-6, .compute = standardisedSquares<1>};
const Statistic kCurveCoarse{.name = "curve-coarse", .tie = 1e-6, .compute = standardisedSquares<2>};

}  // namespace qerdf
