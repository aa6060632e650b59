#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "fit/regression.hpp"

namespace qerdf {

enum class Source { Fitted, Given, Supplied };

/// A model and its rows, as the user gave them.
struct Problem {
  const Family* family = nullptr;
  Link link = Link::Log;
  Source source = Source::Fitted;
  Dataset data;
  /// Part by part. Given: all of them. Fitted: starting values with NaN for the unstated, or none.
  std::vector<double> coefficients;
  /// By random term, column by column. Given: all of them. Fitted: starting values, each of which may be
  /// empty.
  std::vector<std::vector<double>> covariances;
  /// A given model with random terms: the rows that it was fitted to, which tell of their groups' effects.
  std::optional<Dataset> fittedRows;
  /// Each row's probability counts as at least this in the likelihood.
  double likelihoodFloor = 0;
  /// Given: the parts at the limit where they vanish, whose coefficients are not read.
  VanishedParts vanished;

  [[nodiscard]] double logFloor() const { return std::log(likelihoodFloor); }
  /// It refers to these rows, and must not outlive them.
  [[nodiscard]] Regression regression() const { return {*family, link, data}; }
};

}  // namespace qerdf
