#include "qerdf/leave_one_out.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace qerdf {
namespace {

constexpr double kCentre = 0.5;

std::vector<double> placesOf(const std::vector<CompositePoint>& points) {
  std::vector<double> places(points.size());
  std::transform(points.begin(), points.end(), places.begin(),
                 [](const CompositePoint& point) { return point.place; });
  return places;
}

}  // namespace

LeaveOneOut::LeaveOneOut(std::vector<CompositePoint> points, Kernel kernel)
    : points_(std::move(points)), kernel_(kernel), places_(placesOf(points_)) {
  const std::size_t moments = kernel == Kernel::Quartic ? 5 : 3;
  prefix_.resize((points_.size() + 1) * moments);
  for (std::size_t i = 0; i < points_.size(); ++i) {
    Pair term = points_[i].weight * Pair{1, points_[i].covered};
    total_ += term;
    for (std::size_t j = i * moments; j < (i + 1) * moments; ++j) {
      prefix_[j + moments] = prefix_[j] + term;
      term *= points_[i].place - kCentre;
    }
  }
}

template <std::size_t Power>
double LeaveOneOut::totalError(double reach) const {
  constexpr std::size_t kMoments = 2 * Power + 1;
  const double curvature = 1 / (reach * reach);
  const double overallMean = total_[1] / total_[0];
  double error = 0;
  for (const CompositePoint& point : points_) {
    const Pair* before = &prefix_[kMoments * places_.countBelow(point.place - reach)];
    const Pair* upTo = &prefix_[kMoments * places_.countBelow(point.place + reach)];
    std::array<Pair, kMoments> sums;
    for (std::size_t j = 0; j < kMoments; ++j) sums[j] = upTo[j] - before[j];
    const bool alone = sums[0][0] < 1.5;
    const double x = point.place - kCentre;
    for (std::size_t left = kMoments; left > 1; left -= 2) {
      for (std::size_t j = 0; j + 2 < left; ++j)
        sums[j] -= curvature * (x * (x * sums[j] - 2 * sums[j + 1]) + sums[j + 2]);
    }
    const Pair others = sums[0] - Pair{1, point.covered};
    const double miss = point.covered - (alone || others[0] <= 0 ? overallMean : others[1] / others[0]);
    // A neighbour on the kernel's very rim leaves a ratio of rounding errors, which must not run wild.
    error += point.weight * std::min(miss * miss, 1.0);
  }
  return error;
}

double LeaveOneOut::score(double bandwidth) const {
  const double reach = reachOf(kernel_, bandwidth);
  return (kernel_ == Kernel::Quartic ? totalError<2>(reach) : totalError<1>(reach)) / total_[0];
}

}  // namespace qerdf
