// Fitting, predicting and simulating. What a fit reports is in mixed_summary.cpp.

#include "fit/mixed/mixed_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "fit/mixed/covariance.hpp"
#include "fit/mixed/leave_one_out/leave_one_out.hpp"
#include "fit/mixed/leave_one_out/mixture_rows.hpp"
#include "fit/mixed/search.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

void findModes(Modes& modes, const Maximum& maximum) {
  if (!modes.find(maximum.run.parameters, maximum.variant.vanished))
    throw ModelError("No most likely values of the random effects were found");
}

double drawNormal(Random& random) {
  const double uniform = random.uniform();
  return normalQuantile({std::log(uniform), std::log1p(-uniform)});
}

}  // namespace

MixedModel::MixedModel(const Family& family, Link link, Dataset& data)
    : transforms_(standardise(data.random, data.outcomes.weight)),
      data_(data),
      regression_(family, link, data_),
      objective_(regression_),
      modes_(objective_, data_.random) {
  if (needsPositivePredictor(link)) {
    throw ModelError("A normal random effect can take the predictor below 0, which the " +
                     std::string(nameOf(link)) + " link does not allow. Use the log link");
  }
}

Index MixedModel::firstTheta(std::size_t term) const {
  Index first = regression_.size();
  for (std::size_t t = 0; t < term; ++t) first += static_cast<Index>(triangleSize(transforms_[t].rows()));
  return first;
}

VectorXd MixedModel::withTheta(const VectorXd& coefficients, const Covariances& covariances) {
  VectorXd parameters = LaplaceSearch(modes_).withStartingTheta(coefficients);
  for (std::size_t t = 0; t < covariances.size(); ++t) {
    if (covariances[t].empty()) continue;
    thetaFrom(transforms_[t], covariances[t], &parameters[firstTheta(t)]);
    if (const Prior::Field* field = fieldOf(t))
      parameters[correlationAt(*field)] = field->correlation.thetaOf(covariances[t].back());
  }
  return parameters;
}

const Maximum& MixedModel::maximise(const std::optional<VectorXd>& start, const Covariances& covariances) {
  const LaplaceSearch search(modes_);
  std::optional<VectorXd> from;
  if (start) search.liftOffZero(from.emplace(withTheta(*start, covariances)));
  maximum_ = estimate(search, -kInfinity, from);
  search.challenge(maximum_);
  return maximum_;
}

std::unique_ptr<RowDistributions> MixedModel::fit(const std::optional<VectorXd>& start,
                                                  const Covariances& covariances) {
  maximise(start, covariances);
  LaplaceSearch(modes_).finish(maximum_);
  findModes(modes_, maximum_);
  rowScores_ = laplaceAt(modes_, maximum_.run.parameters, maximum_.variant.vanished).rowScores;
  return leaveOneOut(modes_);
}

std::unique_ptr<RowDistributions> MixedModel::predict(const std::vector<double>& coefficients,
                                                      VanishedParts vanished,
                                                      const Covariances& covariances) {
  const VectorXd given = Eigen::Map<const VectorXd>(coefficients.data(), regression_.size());
  maximum_ = {{.parameters = withTheta(given, covariances)}, {vanished}};
  findModes(modes_, maximum_);
  const std::vector<double>& weights = data_.outcomes.weight;
  const auto count = static_cast<std::size_t>(std::count(weights.begin(), weights.end(), 0));
  ConditionalRows rows(regression_, maximum_.run.parameters, vanished);
  QuadratureRules rules = zbGivenOthers(modes_, rows);
  for (std::size_t row = 0; row < count; ++row) predicted_.push_back(rules.moments(row));
  variancesAtModes_ = Precision::Inverse(modes_.precision).rowCovariances().variances;
  return std::make_unique<MixtureRows>(std::move(rows), std::move(rules), count);
}

std::vector<double> MixedModel::predictedZb(const RowDistributions& predictions) const {
  std::vector<double> zb(predicted_.size());
  for (std::size_t row = 0; row < zb.size(); ++row) zb[row] = predicted_[row].mean;
  ConditionalRows(regression_, maximum_.run.parameters, maximum_.variant.vanished)
      .matchMeans(predictions, zb);
  return zb;
}

std::unique_ptr<RowDistributions> MixedModel::withDrawnEffects(Random& random) const {
  std::vector<double> effects(modes_.effects.size());
  for (double& effect : effects) effect = drawNormal(random);
  const Prior& prior = modes_.groupings.prior();
  std::vector<double> zb;
  if (predicted_.empty()) {
    zb = modes_.groupings.zb(prior.coloured(std::move(effects)));
  } else {
    // V' z + A' sqrt(W) z has covariance H, so H^-1 times it has covariance H^-1. The rows keep that
    // dependence, and take their own more exact means and variances.
    effects = prior.transposed(effects);
    std::vector<double> noise = modes_.weights();
    for (double& value : noise) value = std::sqrt(std::max(value, 0.0)) * drawNormal(random);
    const std::vector<double> sums = modes_.groupings.sums(noise);
    for (std::size_t e = 0; e < effects.size(); ++e) effects[e] += sums[e];
    zb = modes_.groupings.zb(modes_.precision.solve(std::move(effects)));
    zb.resize(predicted_.size());
    for (std::size_t row = 0; row < zb.size(); ++row) {
      const auto [mean, variance] = predicted_[row];
      zb[row] = mean + (variance > 0 ? zb[row] * std::sqrt(variance / variancesAtModes_[row]) : 0);
    }
  }
  Indices rows(zb.size());
  std::iota(rows.begin(), rows.end(), 0);
  return ConditionalRows(regression_, maximum_.run.parameters, maximum_.variant.vanished).at(rows, zb);
}

std::unique_ptr<RowDistributions> MixedModel::refit(const Dataset& resampled) const {
  const Regression regression(regression_.family(), regression_.link(), resampled);
  const Objective objective(regression);
  Modes modes(objective, resampled.random);
  const LaplaceSearch search(modes);
  std::optional<VectorXd> nearby;
  if (maximum_.isInterior() && regression.size() == regression_.size())
    search.liftOffZero(nearby.emplace(maximum_.run.parameters));
  const Maximum result = reestimate(search, -kInfinity, nearby);
  findModes(modes, result);
  return leaveOneOut(modes);
}

}  // namespace qerdf
