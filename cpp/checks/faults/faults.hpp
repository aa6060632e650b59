#pragma once

#include <optional>
#include <vector>

#include "fit/model.hpp"

// Faults of the data, or of how the model meets them, that would otherwise be blamed on the distribution.
namespace qerdf {

/// A few rows that lie far beyond all the others.
struct Outliers {
  /// Among the distinct rows, the most extreme first.
  Indices rows;
  /// What a fit to the other rows expects of each.
  std::vector<double> means;
  /// The other rows' mean squared Pearson residual under that fit.
  double restDispersion = kMissing;
};

std::optional<Outliers> findOutliers(const Model& model);

/// A pile of rows at the largest count.
struct Ceiling {
  double value = 0;
  double observed = 0;
  double expected = 0;
  /// The next largest count in the data.
  double next = 0;
};

std::optional<Ceiling> findCeiling(Sample sample);

/// Extra zeros widen the spread, and extra spread adds zeros. This tells them apart without a refit: the log
/// likelihood ratio, from which rows are 0, of zero inflation against the better of the two negative
/// binomials. Missing where the outcomes vary no more than the model allows.
double zerosOverSpread(Sample sample);

/// Whether the frequencies behave as weights, each of one observation, and not as counts of independent ones.
bool hasSamplingWeights(const Model& model);

/// How many figures the data hold that a model could get wrong: one per row, or for a binary or ordinal
/// outcome, one per threshold and pattern. Exact up to twice the model's parameters, and at least that
/// beyond.
double freeFigures(const Model& model);

/// For each row, a number that it shares with the rows that differ from it at most in their outcome.
struct Patterns {
  Indices of;
  std::size_t count = 0;
};

Patterns patternsOf(const Dataset& data);

}  // namespace qerdf
