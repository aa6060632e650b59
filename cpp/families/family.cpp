#include "families/family.hpp"

#include "math/elementary.hpp"

namespace qerdf {

void Family::expectation(const Batch& batch, Expectation& out) const {
  const std::size_t count = batch.count;
  const Lane& eta = batch.eta[0];
  Lane& value = out.value;
  Lane& slope = out.slope[0];
  for (std::size_t part = 1; part < info_.parts.size(); ++part) out.slope[part].fill(0);
  if (batch.link == Link::Log) {
    expEach(eta.data(), value.data(), count);
    slope = value;
  } else if (needsPositivePredictor(batch.link)) {
    for (std::size_t i = 0; i < count; ++i) {
      value[i] = batch.link == Link::Sqrt ? eta[i] * eta[i] : eta[i];
      slope[i] = batch.link == Link::Sqrt ? 2 * eta[i] : 1;
    }
  } else {
    linkProbabilities(batch.link, eta.data(), count, value, slope);
  }
}

double smoothedShare(const Outcomes& outcomes, double k) {
  double hits = 0.5;
  double total = 1;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    hits += outcomes.y[i] == k ? outcomes.weight[i] : 0;
    total += outcomes.weight[i];
  }
  return hits / total;
}

void applyLinkEach(Link link, std::vector<double>& values) {
  for (double& value : values) value = applyLink(link, value);
}

}  // namespace qerdf
