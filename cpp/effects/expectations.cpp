#include "effects/expectations.hpp"

#include <algorithm>
#include <cmath>

namespace qerdf {
namespace {

// A trapezoid rule whose nodes lie this far apart, both in the predictor and in standard deviations, errs by
// less than 1e-5 under the steepest link.
constexpr double kNodeSpacing = 0.8;
constexpr double kNodeReach = 6;
constexpr double kMostNodesASide = 400;

void integrate(const Family& family, Batch& batch, const double* variances, AveragedExpectation& out) {
  const std::size_t count = batch.count;
  Lane& eta = batch.eta[family.info().meanPart()];
  const Lane centre = eta;
  Lane sd;
  for (std::size_t i = 0; i < count; ++i) sd[i] = std::sqrt(std::max(variances[i], 0.0));
  const double widest = *std::max_element(sd.begin(), sd.begin() + count);
  // Under the log link the mean is carried by a Zb one variance above the centre.
  const double reach = kNodeReach + (batch.link == Link::Log ? widest : 0);
  const double spacing = std::max(kNodeSpacing / std::sqrt(1 + widest * widest), reach / kMostNodesASide);

  out = {};
  Expectation there;
  for (double node = -std::ceil(kNodeReach / spacing); node * spacing < reach + spacing; ++node) {
    const double z = node * spacing;
    const double weight = spacing * std::exp(-0.5 * z * z - kLogRootTwoPi);
    for (std::size_t i = 0; i < count; ++i) eta[i] = centre[i] + z * sd[i];
    family.expectation(batch, there);
    for (std::size_t part = 0; part < family.info().parts.size(); ++part) {
      for (std::size_t i = 0; i < count; ++i) out.slope[part][i] += weight * there.slope[part][i];
    }
    const Lane& slope = there.slope[family.info().meanPart()];
    for (std::size_t i = 0; i < count; ++i) {
      out.value[i] += weight * there.value[i];
      out.varianceSlope[i] += weight * z * slope[i];
    }
  }
  // A variance of 0 stays 0 to first order, so its slope has no say.
  for (std::size_t i = 0; i < count; ++i) out.varianceSlope[i] *= sd[i] > 1e-6 ? 0.5 / sd[i] : 0;
  eta = centre;
}

}  // namespace

void expectOverZb(const Family& family, Batch& batch, const double* variances, AveragedExpectation& out) {
  if (variances == nullptr) {
    family.expectation(batch, out);
  } else if (family.isLogLinear(batch.link)) {
    // A normal Zb then acts as half its variance.
    const Lane centre = batch.eta[0];
    for (std::size_t i = 0; i < batch.count; ++i) batch.eta[0][i] += 0.5 * variances[i];
    family.expectation(batch, out);
    for (std::size_t i = 0; i < batch.count; ++i) out.varianceSlope[i] = 0.5 * out.slope[0][i];
    batch.eta[0] = centre;
  } else {
    integrate(family, batch, variances, out);
  }
}

}  // namespace qerdf
