#pragma once

#include <cstdint>
#include <vector>

#include "fit/model.hpp"

namespace qerdf {

/// One entry per row of the problem, in its order.
struct Residuals {
  std::vector<double> fitted;
  std::vector<double> coxSnell;
  std::vector<double> pearson;
  /// Empty for a family with no saturated model.
  std::vector<double> deviance;
  std::vector<double> randomizedQuantile;
  std::vector<double> dpit;
  std::vector<double> dpitNormal;
};

/// All of a model that its residuals need. It can outlive the model, whose designs then make room for them.
struct ResidualRows {
  std::shared_ptr<const RowDistributions> distributions;
  Outcomes outcomes;
  Indices distinctRowOf;

  explicit ResidualRows(const Model& model)
      : distributions(model.solution().distributions()),
        outcomes(model.data().outcomes),
        distinctRowOf(model.distinctRowOf()) {}
};

Residuals computeResiduals(const ResidualRows& rows, std::uint32_t seed);

/// The share of rows whose residual, as a probability, is at most each `p`.
struct ProbabilityPlots {
  std::vector<double> p;
  std::vector<double> coxSnell;
  std::vector<double> pearson;
  std::vector<double> deviance;
  std::vector<double> randomizedQuantile;
};

/// The randomized residuals are those that computeResiduals gives for the same seed.
ProbabilityPlots probabilityPlots(Sample sample, std::uint32_t seed);

}  // namespace qerdf
