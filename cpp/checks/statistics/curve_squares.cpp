// The sum over s of the curve's squared gap from its expectation, in standard deviations.

#include "checks/statistics/statistic.hpp"

namespace qerdf {
namespace {

template <std::size_t Bandwidth>
double standardisedSquares(const Tested& tested) {
  if (tested.curves.empty()) return 0;
  const Curve& curve = tested.curves[Bandwidth];
  double sum = 0;
  for (std::size_t i = 0; i < curve.s.size(); ++i) {
    if (!(curve.sd[i] > 0)) continue;
    const double z = (curve.u[i] - curve.expected[i]) / curve.sd[i];
    sum += z * z;
  }
  return sum;
}

}  // namespace

const Statistic kCurveFine{.name = "curve-fine", .tie = 1e-6, .compute = standardisedSquares<0>};
const Statistic kCurveMedium{.name = "curve-medium", .tie = 1e-6, .compute = standardisedSquares<1>};
const Statistic kCurveCoarse{.name = "curve-coarse", .tie = 1e-6, .compute = standardisedSquares<2>};

}  // namespace qerdf
