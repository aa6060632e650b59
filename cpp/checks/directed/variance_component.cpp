#include "checks/directed/variance_component.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace qerdf {
namespace {

// Under this share of their variance, the fit has taken up the scores, and what is left is rounding.
constexpr double kTakenUp = 1e-8;
// Under this share of its information, a kernel is a combination of the others.
constexpr double kSameKernel = 1e-6;

/// A symmetric matrix K over the units, as its product with a vector.
using UnitKernel = std::function<VectorXd(const VectorXd&)>;

VectorXd nearbySums(const Nearness& nearness, const VectorXd& values) {
  const Index width = std::ssize(nearness.neighbours) / values.size();
  VectorXd sums = VectorXd::Zero(values.size());
  for (Index unit = 0; unit < values.size(); ++unit) {
    double weight = 1;
    for (Index k = 0; k < width; ++k) {
      const std::int32_t other = nearness.neighbours[unit * width + k];
      if (other < 0) break;
      weight *= nearness.decay;
      sums[unit] += weight * values[other];
      sums[other] += weight * values[unit];
    }
  }
  return sums;
}

/// 1 for two units of one group, and 0 otherwise. Empty unless each unit lies within a group.
UnitKernel sameGroup(const Units& units, const std::vector<std::int32_t>& groups) {
  const std::int32_t none = *std::max_element(groups.begin(), groups.end()) + 1;
  std::vector<std::int32_t> ofUnit(units.count, none);
  for (std::size_t row = 0; row < groups.size(); ++row) {
    if (units.ofRow[row] < 0 || groups[row] < 0) continue;
    std::int32_t& group = ofUnit[units.ofRow[row]];
    if (group != none && group != groups[row]) return {};
    group = groups[row];
  }
  return [ofUnit = std::move(ofUnit), none](VectorXd values) {
    std::vector<double> sums(none + 1);
    for (Index unit = 0; unit < values.size(); ++unit) sums[ofUnit[unit]] += values[unit];
    sums[none] = 0;
    for (Index unit = 0; unit < values.size(); ++unit) values[unit] = sums[ofUnit[unit]];
    return values;
  };
}

struct Traces {
  /// tr(K S) by kernel, and tr(K S L S) by pair of kernels.
  VectorXd single;
  MatrixXd paired;
};

/// An empty kernel is the identity, whose product with S is at hand.
Traces tracesOf(const UnitScores& units, const std::vector<UnitKernel>& kernels) {
  const Index count = std::ssize(kernels);
  Traces traces{VectorXd::Zero(count), MatrixXd::Zero(count, count)};
  for (Index number = 0; number < units.probes(); ++number) {
    const VectorXd probe = units.probe(number);
    const VectorXd product = units.covarianceTimes(probe);
    std::vector<VectorXd> left;
    left.reserve(kernels.size());
    for (const UnitKernel& kernel : kernels) left.push_back(kernel ? kernel(product) : product);
    for (Index k = 0; k < count; ++k) {
      const VectorXd right = kernels[k] ? units.covarianceTimes(kernels[k](probe)) : product;
      traces.single[k] += probe.dot(left[k]);
      for (Index j = 0; j < count; ++j) {
        const double half = left[j].dot(right) / 2;
        traces.paired(j, k) += half;
        traces.paired(k, j) += half;
      }
    }
  }
  return traces;
}

/// The weights of the combination of kernels that is the last one, less all that the others account for.
/// `paired` is left with that combination's own trace in its last entry.
VectorXd withoutOthers(MatrixXd& paired, double least) {
  const Index count = paired.rows();
  const VectorXd own = paired.diagonal();
  MatrixXd weights = MatrixXd::Identity(count, count);
  for (Index j = 0; j + 1 < count; ++j) {
    if (!(paired(j, j) > least + kSameKernel * own[j])) continue;
    for (Index k = j + 1; k < count; ++k) {
      const double share = paired(j, k) / paired(j, j);
      for (Index i = 0; i < count; ++i) {
        paired(i, k) -= share * paired(i, j);
        weights(i, k) -= share * weights(i, j);
      }
    }
  }
  return weights.col(count - 1);
}

/// tr(K S K S K S)
double cubedTrace(const UnitScores& units, const UnitKernel& kernel) {
  double trace = 0;
  for (Index number = 0; number < units.probes(); ++number) {
    const VectorXd probe = units.probe(number);
    const VectorXd left = kernel(units.covarianceTimes(kernel(probe)));
    trace += left.dot(units.covarianceTimes(kernel(units.covarianceTimes(probe))));
  }
  return trace;
}

/// Wilson and Hilferty's normal deviate for a standardised chi-square of this skewness.
double unskewed(double z, double skewness) {
  return skewness > 1e-6 ? 6 / skewness * (std::cbrt(1 + skewness * z / 2) - 1) + skewness / 6 : z;
}

}  // namespace

Significance varianceTest(const RowScores& rows, const Units& units, const Nearness& nearness,
                          const std::vector<std::vector<std::int32_t>>& groupings) {
  if (units.count < 2 || rows.model().fitted().maximum().variant.vanished[units.part]) return {};
  const UnitScores scores(rows, units);
  const bool isNear = !nearness.neighbours.empty();
  std::vector<UnitKernel> kernels;
  for (const std::vector<std::int32_t>& groups : groupings) {
    if (UnitKernel kernel = sameGroup(units, groups)) kernels.push_back(std::move(kernel));
  }
  // Neighbours must resemble each other beyond what independent effects of the units would give.
  const auto identity = static_cast<Index>(kernels.size());
  kernels.emplace_back();
  if (isNear) kernels.emplace_back([&](const VectorXd& values) { return nearbySums(nearness, values); });

  Traces traces = tracesOf(scores, kernels);
  const Index last = traces.paired.rows() - 1;
  const double own = traces.paired(last, last);
  const double least = static_cast<double>(units.count) * std::pow(kTakenUp * scores.scale(), 2);
  const VectorXd weights = withoutOthers(traces.paired, least);
  const double variance = 2 * traces.paired(last, last);
  if (!(variance > least + kSameKernel * std::abs(own))) return {};

  const UnitKernel combined = [&](const VectorXd& values) {
    VectorXd sum = VectorXd::Zero(values.size());
    for (Index k = 0; k <= last; ++k) sum += weights[k] * (kernels[k] ? kernels[k](values) : values);
    return sum;
  };
  const VectorXd& s = scores.scores();
  const double excess = isNear ? std::max(s.squaredNorm() / traces.single[identity], 1.0) : rows.excess();
  const double z = (s.dot(combined(s)) / excess - weights.dot(traces.single)) / std::sqrt(variance);
  // The skewness costs more than all the rest, and tells only in the upper tail.
  return upperTailTest(z > 1 ? unskewed(z, 8 * cubedTrace(scores, combined) / std::pow(variance, 1.5)) : z,
                       1);
}

}  // namespace qerdf
