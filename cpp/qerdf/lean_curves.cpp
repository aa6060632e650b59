#include "qerdf/lean_curves.hpp"

#include <algorithm>
#include <cmath>

#include "math/order.hpp"
#include "qerdf/curve.hpp"

namespace qerdf {
namespace {

constexpr Kernel kKernel = Kernel::Epanechnikov;
// A sum is trusted down to this share of the terms that cancelled in it.
constexpr double kTrustedLeanShare = 1e-10;

double stepsReached(EvenPoints s, double bandwidth) { return reachOf(kKernel, bandwidth) / s.step; }

/// The kernel 1 - ((t - centre) / reach)^2, as a polynomial in t.
struct KernelAt {
  double constant;
  double linear;
  double square;

  KernelAt(double centre, double reach)
      : constant(1 - centre * centre / (reach * reach)),
        linear(2 * centre / (reach * reach)),
        square(-1 / (reach * reach)) {}

  /// From the sums of x, x t and x t^2, that of x K.
  template <typename T>
  T operator()(T x, T xt, T xtt) const {
    return constant * x + linear * xt + square * xtt;
  }
};

/// The least sum of the first term times K^power that rounding cannot have spoilt.
template <typename Totals>
double leastTrusted(const Totals& totals, double reach, double widest, int power) {
  double peak = 0;
  for (const auto& total : totals) peak = std::max(peak, total.terms[0][0]);
  return kTrustedLeanShare * peak *
         std::pow((static_cast<double>(totals.size()) + widest) / reach, 2 * power);
}

Curve curveAt(Sample sample, EvenPoints s, const Indices& doubtful, double bandwidth) {
  if (doubtful.empty()) return {};
  std::vector<double> places;
  for (const std::uint32_t i : doubtful) places.push_back(s[static_cast<std::int32_t>(i)]);
  return computeCurve(sample, places, kKernel, bandwidth);
}

}  // namespace

inline LeanShares::Terms::Cell LeanShares::Terms::of(GridPoint point, double t, double y, double weight) {
  const Pair weights = Pair{0, y} <= point.outcome ? both(weight) : both(0);
  return {weights, weights * t, weights * (t * t)};
}

LeanShares::LeanShares(EvenPoints s, double bandwidth)
    : bandwidth_(bandwidth), sums_(s, {stepsReached(s, bandwidth)}) {}

void LeanShares::add(std::span<const GridPoint> grid, double y, double weight) { sums_.add(grid, y, weight); }

std::vector<double> LeanShares::finish(Sample sample) const {
  const double reach = sums_.reach(0);
  const auto totals = sums_.totals(0);
  const double least = leastTrusted(totals, reach, reach, 1);
  std::vector<double> u(totals.size(), kMissing);
  Indices doubtful;
  for (std::uint32_t i = 0; i < totals.size(); ++i) {
    const auto& [terms, rows] = totals[i];
    if (rows == 0) continue;
    const Pair sum = KernelAt(i - sums_.origin(), reach)(terms[0], terms[1], terms[2]);
    if (sum[0] > least) {
      u[i] = std::clamp(sum[1] / sum[0], 0.0, 1.0);
    } else {
      doubtful.push_back(i);
    }
  }
  const Curve exact = curveAt(sample, sums_.s(), doubtful, bandwidth_);
  for (std::size_t j = 0; j < doubtful.size(); ++j) u[doubtful[j]] = exact.u[j];
  return u;
}

inline LeanGaps::Terms::Cell LeanGaps::Terms::of(GridPoint point, double t, double y, double weight) {
  const Pair covered = Pair{0, y} <= point.outcome ? both(1) : both(0);
  const Pair first = (covered - point.value) * (weight * Pair{point.value, 1});
  const Pair third = first * (t * t);
  return {first, first * t, third, both(third[0]) * Pair{t, t * t}};
}

LeanGaps::LeanGaps(EvenPoints s, Bandwidths bandwidths)
    : bandwidths_(bandwidths),
      sums_(s, {stepsReached(s, bandwidths[0]), stepsReached(s, bandwidths[1]),
                stepsReached(s, bandwidths[2])}) {}

void LeanGaps::add(std::span<const GridPoint> grid, double y, double weight) { sums_.add(grid, y, weight); }

std::vector<std::vector<double>> LeanGaps::finish(Sample sample) const {
  std::vector<std::vector<double>> gaps;
  for (const double bandwidth : bandwidths_) {
    const double reach = sums_.reach(gaps.size());
    const auto totals = sums_.totals(gaps.size());
    const double least = leastTrusted(totals, reach, sums_.reach(2), 2);
    std::vector<double>& z = gaps.emplace_back(totals.size(), kMissing);
    Indices doubtful;
    for (std::uint32_t i = 0; i < totals.size(); ++i) {
      const auto& [terms, rows] = totals[i];
      if (rows == 0) continue;
      const KernelAt kernel(i - sums_.origin(), reach);
      const Pair once = kernel(terms[0], terms[1], terms[2]);
      const double variance = kernel(once[0], kernel(terms[1][0], terms[2][0], terms[3][0]),
                                     kernel(terms[2][0], terms[3][0], terms[3][1]));
      if (variance > least) {
        z[i] = once[1] / std::sqrt(variance);
      } else {
        doubtful.push_back(i);
      }
    }
    const Curve exact = curveAt(sample, sums_.s(), doubtful, bandwidth);
    for (std::size_t j = 0; j < doubtful.size(); ++j) {
      if (exact.sd[j] > 0) z[doubtful[j]] = (exact.u[j] - exact.expected[j]) / exact.sd[j];
    }
  }
  return gaps;
}

}  // namespace qerdf
