#include "fit/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "distributions/category_rows.hpp"
#include "distributions/picked_rows.hpp"
#include "fit/mixed/mixed_model.hpp"
#include "fit/start.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

std::unique_ptr<RowDistributions> fromProbabilities(const Columns& columns) {
  const std::size_t rows = columns[0].size();
  std::vector<double> probabilities(rows * columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    for (std::size_t row = 0; row < rows; ++row) probabilities[row * columns.size() + k] = columns[k][row];
  }
  return std::make_unique<CategoryRows>(std::move(probabilities), columns.size());
}

}  // namespace

bool dropEmptyCategories(Outcomes& outcomes) {
  std::vector<double> ranks(outcomes.categories);
  for (const double y : outcomes.y) ranks[static_cast<std::size_t>(y)] = 1;
  std::partial_sum(ranks.begin(), ranks.end(), ranks.begin());
  const auto present = static_cast<std::size_t>(ranks.back());
  if (present == outcomes.categories) return false;
  if (present < 2) throw ModelError("Only one category occurs");
  for (double& y : outcomes.y) y = ranks[static_cast<std::size_t>(y)] - 1;
  outcomes.categories = present;
  return true;
}

Model::Model(Problem problem) : problem_(std::move(problem)), merged_(mergeRows(problem_.data)) {
  try {
    if (problem_.source == Source::Fitted) {
      fit();
      return;
    }
    if (problem_.data.random.empty()) {
      distributions_ = unfitted(problem_.data);
    } else {
      predictMixed();
    }
    for (std::size_t row = 0; row < problem_.data.outcomes.size(); ++row) {
      if (distributions_->moments(row).mean >= kLargestMean)
        throw ModelError("The model gives a mean too large to compute", row);
    }
    summary_.status = problem_.source == Source::Given ? Status::Given : Status::Supplied;
    for (const double value : problem_.coefficients) {
      summary_.coefficients.push_back({.estimate = value, .withheld = Withheld::Given});
    }
  } catch (const ModelError& error) {
    const std::optional<std::size_t> row = error.row();
    if (!row) throw;
    throw ModelError(error.what(), sourceRows({static_cast<std::uint32_t>(*row)})[0]);
  }
}

double Model::logFloor() const { return std::log(problem_.likelihoodFloor); }

void Model::predictMixed() {
  if (!problem_.fittedRows)
    throw ModelError("A given model with random terms needs the rows that it was fitted to");
  mergeRows(*problem_.fittedRows);
  Dataset joint = problem_.data.weightlessBefore(*problem_.fittedRows);
  problem_.fittedRows.reset();
  mixed_ = std::make_shared<MixedModel>(*problem_.family, problem_.link, joint);
  distributions_ = mixed_->predict(problem_.coefficients, problem_.vanished, problem_.covariances);
}

void Model::fit() {
  const Coordinates coordinates(*problem_.family, problem_.data);
  const Regression regression(*problem_.family, problem_.link, problem_.data);
  std::optional<VectorXd> start;
  if (!problem_.coefficients.empty())
    start = coordinates.toWorking(problem_.coefficients, coldStart(regression));
  if (!problem_.data.random.empty()) {
    mixed_ = std::make_shared<MixedModel>(*problem_.family, problem_.link, problem_.data);
    distributions_ = mixed_->fit(start, problem_.covariances);
    maximum_ = mixed_->maximum();
    summary_ = mixed_->summary(coordinates);
    return;
  }
  const Objective objective(regression);
  const Maximum& result = maximum_.emplace(estimate(objective, logFloor(), start));
  distributions_ = regression.distributions(result.run.parameters, result.variant.vanished);
  summary_ = summarise(objective, coordinates, result, *distributions_);
}

Columns Model::predictorsOf(const Dataset& data) const {
  if (problem_.source == Source::Given) {
    const std::vector<double>& given = problem_.coefficients;
    const VectorXd parameters = Eigen::Map<const VectorXd>(given.data(), static_cast<Index>(given.size()));
    return Regression(*problem_.family, problem_.link, data).predictors(parameters, problem_.vanished);
  }
  Columns eta = data.supplied;
  problem_.family->linkPredictions(eta);
  return eta;
}

std::unique_ptr<RowDistributions> Model::unfitted(const Dataset& data) const {
  const bool given = problem_.source == Source::Given;
  if (!given && data.outcomes.categories > 0) return fromProbabilities(data.supplied);
  const Link link = given ? problem_.link : problem_.family->info().links[0];
  return problem_.family->distributions(link, predictorsOf(data), data.outcomes);
}

std::unique_ptr<RowDistributions> Model::refit(Dataset& resampled) const {
  if (mixed_ && problem_.source == Source::Given)
    return std::make_unique<PickedRows>(*distributions_, resampled.origin);
  if (problem_.source != Source::Fitted) return unfitted(resampled);
  const bool ordinal = problem_.family->info().outcome == OutcomeKind::Ordinal;
  const bool reshaped = ordinal && dropEmptyCategories(resampled.outcomes);
  if (mixed_) return mixed_->refit(resampled);
  const Regression regression(*problem_.family, problem_.link, resampled);
  // A fit at a limit is no place to begin: Newton's method would not leave it.
  std::optional<VectorXd> nearby;
  if (maximum_ && maximum_->isInterior() && !reshaped) nearby = maximum_->run.parameters;
  const Maximum result = reestimate(Objective(regression), logFloor(), nearby);
  return regression.distributions(result.run.parameters, result.variant.vanished);
}

}  // namespace qerdf
