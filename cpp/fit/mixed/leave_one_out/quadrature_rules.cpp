#include "fit/mixed/leave_one_out/quadrature_rules.hpp"

#include <algorithm>
#include <cmath>

namespace qerdf {

Nodes normalNodes(Gaussian rowZb, double spacing, double seen) {
  const double sd = std::sqrt(rowZb.variance);
  const double step = std::max(spacing / sd, 2 * kRuleReach / kMostNodes);
  const double toSeen = std::clamp((seen - rowZb.mean) / sd, -2 * kRuleReach, 2 * kRuleReach);
  return {rowZb.mean, step * sd, -static_cast<int>(std::max(kRuleReach, 3 - toSeen) / step),
          static_cast<int>(std::max(kRuleReach, 3 + toSeen) / step)};
}

void QuadratureRules::set(std::size_t row, double from, double step, std::span<const double> logWeights) {
  rules_[row] = {from, step, static_cast<std::uint32_t>(logWeights_.size()),
                 static_cast<std::uint32_t>(logWeights.size())};
  const double heaviest = *std::max_element(logWeights.begin(), logWeights.end());
  for (const double value : logWeights) logWeights_.push_back(static_cast<float>(value - heaviest));
}

void QuadratureRules::setNormal(std::size_t row, Gaussian rowZb, double spacing, double seen) {
  std::vector<double> logWeights;
  if (!(rowZb.variance > kCertainZb)) {
    logWeights.push_back(0);
    set(row, rowZb.mean, 0, logWeights);
    return;
  }
  const Nodes nodes = normalNodes(rowZb, spacing, seen);
  const double curvature = -0.5 * nodes.step * nodes.step / rowZb.variance;
  logWeights.reserve(nodes.size());
  for (int node = nodes.lowest; node <= nodes.highest; ++node) logWeights.push_back(curvature * node * node);
  set(row, nodes.at(nodes.lowest), nodes.step, logWeights);
}

Gaussian QuadratureRules::moments(std::size_t row) const {
  double total = 0;
  double sum = 0;
  double squares = 0;
  double node = 0;
  for (const double logWeight : logWeights(row)) {
    const double weight = std::exp(logWeight);
    total += weight;
    sum += weight * node;
    squares += weight * node * node;
    node += 1;
  }
  const double mean = sum / total;
  const double step = rules_[row].step;
  return {rules_[row].from + step * mean, step * step * (squares / total - mean * mean)};
}

}  // namespace qerdf
