#include "checks/ordered_curve.hpp"

#include <cmath>

namespace qerdf {

OrderedCurve orderedCurve(const Model& model, const std::vector<double>& keys) {
  const Sample sample = model.sample();
  const auto sharesOf = [&](std::size_t source) {
    const std::size_t row = model.distinctRowOf()[source];
    return model.sourceWeights()[source] * Pair{sample.model.moments(row).mean, sample.outcomes.y[row]};
  };
  Indices present;
  Pair total{};
  for (std::uint32_t source = 0; source < keys.size(); ++source) {
    if (std::isnan(keys[source])) continue;
    present.push_back(source);
    total += sharesOf(source);
  }
  OrderedCurve curve;
  if (total[0] <= 0 || total[1] <= 0) return curve;

  const Indices order = gather(present, ascendingOrder(gather(keys, present)));
  Pair sum{};
  for (std::size_t i = 0; i + 1 < order.size(); ++i) {
    sum += sharesOf(order[i]);
    const Pair shares = sum / total;
    const double advance = shares[0] - curve.fitted.back() + shares[1] - curve.observed.back();
    if (keys[order[i]] == keys[order[i + 1]] || advance < 2.0 / 499) continue;
    curve.fitted.push_back(shares[0]);
    curve.observed.push_back(shares[1]);
  }
  curve.fitted.push_back(1);
  curve.observed.push_back(1);
  return curve;
}

}  // namespace qerdf
