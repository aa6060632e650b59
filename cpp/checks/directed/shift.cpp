#include "checks/directed/shift.hpp"

#include <cmath>

namespace qerdf {
namespace {

double predictionOf(const Model& model, std::size_t source, Prediction prediction) {
  const Sample sample = model.sample();
  const std::size_t row = model.distinctRowOf()[source];
  if (prediction == Prediction::ChanceOfOutcome)
    return std::exp(sample.model.logProbability(row, sample.outcomes.y[row]));
  const Moments moments = sample.model.moments(row);
  return prediction == Prediction::Mean ? moments.mean : std::sqrt(moments.variance);
}

}  // namespace

Shift predictionShift(const Model& model, const Model& remedy, Prediction prediction) {
  std::vector<Weighted> changes;
  for (std::size_t source = 0; source < model.sourceWeights().size(); ++source) {
    const double ratio = predictionOf(remedy, source, prediction) / predictionOf(model, source, prediction);
    if (!std::isnan(ratio)) changes.push_back({std::abs(ratio - 1), model.sourceWeights()[source]});
  }
  if (changes.empty()) return {kMissing, kMissing};
  return {weightedQuantile(changes, 0.5), weightedQuantile(changes, 0.9)};
}

}  // namespace qerdf
