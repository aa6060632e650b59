#include "families/count_family.hpp"

#include <algorithm>
#include <cmath>

#include "math/elementary.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

FamilyInfo withBaseParts(FamilyInfo info, const CountBase& base) {
  const bool isWrapped = !info.parts.empty() || info.lowest > 0;
  if (const std::optional<Part> dispersion = base.dispersion())
    info.parts.insert(info.parts.begin(), *dispersion);
  info.parts.insert(info.parts.begin(), meanPart(isWrapped ? kCountComponent : "Predicted mean"));
  return info;
}

/// Turns derivatives in the log mean into derivatives in eta, where log mean = power log eta.
void chainPowerLink(const Batch& batch, double power, std::size_t parts, Derivatives& out) {
  for (std::size_t i = 0; i < batch.count; ++i) {
    const double slope = power / batch.eta[0][i];
    out.information(0, 0)[i] = slope * slope * (out.information(0, 0)[i] + out.score[0][i] / power);
    out.score[0][i] *= slope;
    if (parts > 1) out.information(0, 1)[i] *= slope;
  }
}

void undoLink(Link link, std::vector<double>& eta) {
  if (link == Link::Log) expEach(eta.data(), eta.data(), eta.size());
  for (std::size_t row = 0; row < eta.size(); ++row) {
    if (link == Link::Sqrt) eta[row] *= eta[row];
    if (eta[row] < 0) throw ModelError("The model gives a negative mean", row);
    if (eta[row] > kLargestMean) eta[row] = kLargestMean;
  }
}

/// One weighted least-squares step from each count shrunk toward the mean of a model with no terms.
StartTarget logMeanTarget(const Outcomes& outcomes, const std::vector<double>& offset) {
  const std::size_t n = outcomes.size();
  std::vector<double> guess(n, 1);
  if (!offset.empty()) {
    const double largest = *std::max_element(offset.begin(), offset.end());
    for (std::size_t i = 0; i < n; ++i) guess[i] = std::max(offset[i] - largest, -300.0);
    expEach(guess.data(), guess.data(), n);
  }
  double events = 0.1;
  double exposure = 0;
  for (std::size_t i = 0; i < n; ++i) {
    events += outcomes.weight[i] * outcomes.y[i];
    exposure += outcomes.weight[i] * guess[i];
  }
  for (std::size_t i = 0; i < n; ++i) guess[i] *= (1 + outcomes.y[i]) / (exposure / events + guess[i]);
  std::vector<double> values(n);
  logEach(guess.data(), values.data(), n);
  for (std::size_t i = 0; i < n; ++i) values[i] += outcomes.y[i] / guess[i] - 1;
  return {std::move(values), std::move(guess)};
}

}  // namespace

CountFamily::CountFamily(FamilyInfo info, const CountBase& base)
    : BaseFamily(withBaseParts(std::move(info), base)), base_(base), baseParts_(base.dispersion() ? 2 : 1) {}

void CountFamily::likelihood(const Batch& batch, Derivatives& out) const {
  if (batch.link == Link::Log) {
    baseDensity(batch, batch.y, batch.eta[0], out);
  } else {
    const double power = batch.link == Link::Sqrt ? 2 : 1;
    Lane logMean;
    logEach(batch.eta[0].data(), logMean.data(), batch.count);
    for (std::size_t i = 0; i < batch.count; ++i) logMean[i] *= power;
    baseDensity(batch, batch.y, logMean, out);
    chainPowerLink(batch, power, baseParts(), out);
  }
  for (std::size_t i = 0; i < batch.count; ++i) out.value[i] += batch.constant[i];
}

std::vector<double> CountFamily::likelihoodConstants(const Outcomes& outcomes) const {
  std::vector<double> constants(outcomes.size());
  std::transform(outcomes.y.begin(), outcomes.y.end(), constants.begin(),
                 [](double y) { return -logFactorial(y); });
  return constants;
}

std::unique_ptr<ReshapableRows> CountFamily::baseRows(Link link, Columns& eta,
                                                      const Outcomes& /*outcomes*/) const {
  undoLink(link, eta[0]);
  return base_.rows(std::move(eta[0]), baseParts_ > 1 ? std::move(eta[1]) : std::vector<double>());
}

std::vector<StartTarget> CountFamily::startTargets(Link link, const Outcomes& outcomes,
                                                   const std::vector<double>& offset) const {
  std::vector<StartTarget> targets;
  if (link == Link::Log) {
    targets.push_back(logMeanTarget(outcomes, offset));
  } else {
    // A constant mean is feasible, where a regression on the counts may well cross 0.
    double events = 0.1;
    double rows = 0;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      events += outcomes.weight[i] * outcomes.y[i];
      rows += outcomes.weight[i];
    }
    targets.push_back({{applyLink(link, events / rows)}, {}});
  }
  if (baseParts_ > 1) targets.push_back({{0}, {}});
  return targets;
}

void CountFamily::linkPredictions(Columns& predictions) const {
  for (std::size_t part = 0; part < baseParts(); ++part) applyLinkEach(Link::Log, predictions[part]);
}

}  // namespace qerdf
