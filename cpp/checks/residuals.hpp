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

Residuals computeResiduals(const Model& model, std::uint32_t seed);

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
