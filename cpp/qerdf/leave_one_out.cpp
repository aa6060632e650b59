#include "qerdf/leave_one_out.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace qerdf {
namespace {

constexpr double kCentre = 0.5;

// A window may take in a point up to two ticks beyond the kernel's rim, where its weight is all but 0.
constexpr std::int32_t kTicks = 1 << 16;

}  // namespace

LeaveOneOut::LeaveOneOut(std::vector<CompositePoint> points, Kernel kernel)
    : points_(std::move(points)), kernel_(kernel), ticks_(points_.size()), pointsBefore_(kTicks + 2) {
  auto unfilled = pointsBefore_.begin();
  for (std::size_t i = 0; i < points_.size(); ++i) {
    ticks_[i] = static_cast<std::int32_t>(points_[i].place * kTicks);
    const auto after = pointsBefore_.begin() + ticks_[i] + 1;
    std::fill(std::exchange(unfilled, after), after, i);
  }
  std::fill(unfilled, pointsBefore_.end(), points_.size());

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
  const std::int32_t span = static_cast<std::int32_t>(reach * kTicks) + 1;
  const Pair* prefix = prefix_.data();
  const std::uint16_t* pointsBefore = pointsBefore_.data();
  const std::int32_t* tick = ticks_.data();
  for (const CompositePoint& point : points_) {
    const Pair* before = prefix + kMoments * pointsBefore[std::max(*tick - span, 0)];
    const Pair* upTo = prefix + kMoments * pointsBefore[std::min(*tick + span, kTicks) + 1];
    ++tick;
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
