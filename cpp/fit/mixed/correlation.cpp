#include "fit/mixed/correlation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "math/elementary.hpp"
#include "math/special.hpp"

namespace qerdf {
namespace {

// Stands for a rho of 0, which has no logarithm.
constexpr double kLeastRho = 1e-100;
// The other starts have a range this many times shorter or longer.
constexpr double kOtherRange = 6;

}  // namespace

Correlation::Correlation(const Locations& locations)
    : isSigned_(locations.positions().hasWholeSteps),
      moderate_(locations.ranges().moderate),
      reach_(scaled(locations.ranges().most)) {
  if (isSigned_) return;
  centre_ = 0.5 * (reach_ + scaled(locations.ranges().least));
  reach_ -= centre_;
}

double Correlation::folded(double theta) const { return centre_ + reach_ * std::sin(theta / reach_); }

double Correlation::scaled(double range) const {
  return isSigned_ ? std::atanh(std::exp(-1 / range)) : std::log(range);
}

double Correlation::thetaOfRange(double range) const {
  return thetaOf(isSigned_ ? std::exp(-1 / range) : range);
}

double Correlation::thetaOf(double reported) const {
  const double place = ((isSigned_ ? std::atanh(reported) : std::log(reported)) - centre_) / reach_;
  return reach_ * std::asin(std::clamp(place, -1.0, 1.0));
}

double Correlation::nearestBoundary(double theta) const {
  return std::copysign(reach_ * (std::numbers::pi / 2), std::sin(theta / reach_));
}

double Correlation::reported(double theta) const {
  const double value = isAtBoundary(theta) ? theta * kInfinity : folded(theta);
  return isSigned_ ? std::tanh(value) : std::exp(value);
}

std::array<double, 2> Correlation::otherStarts() const {
  return {isSigned_ ? -start() : thetaOfRange(moderate_ / kOtherRange),
          thetaOfRange(moderate_ * kOtherRange)};
}

double Correlation::atDistances(double theta, const std::vector<double>& distances,
                                std::vector<double>& values) const {
  const double value = folded(theta);
  const double rho = std::copysign(std::max(std::tanh(std::abs(value)), kLeastRho), value);
  const double logRho = isSigned_ ? std::log(std::abs(rho)) : -std::exp(-value);
  values = distances;
  for (double& exponent : values) exponent *= logRho;
  expEach(values.data(), values.data(), values.size());
  for (std::size_t i = 0; isSigned_ && rho < 0 && i < values.size(); ++i) {
    if (std::fmod(std::round(distances[i]), 2) == 1) values[i] = -values[i];
  }
  return (isSigned_ ? (1 - rho * rho) / rho : -logRho) * std::cos(theta / reach_);
}

}  // namespace qerdf
