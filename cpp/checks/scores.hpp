#pragma once

#include "checks/calibration.hpp"

namespace qerdf {

/// How well a model predicts rows that it was not fitted to.
struct Scores {
  /// The mean of minus the log probability of the outcome. Infinite if the model rules one out.
  double logScore = kMissing;
  Calibration calibration;
  /// For a binary outcome: the mean squared error of the event's probability, and the share of pairs of an
  /// event and a non-event that it puts in the right order, ties counting half.
  double brier = kMissing;
  double auc = kMissing;
};

/// Of a model that is given or supplied. `robust` is for `calibrate`.
Scores computeScores(const Model& model, const std::optional<Groups>& robust);

}  // namespace qerdf
