// Models from elsewhere: given coefficients, perhaps with random terms, and supplied predictions.

#include <utility>

#include "distributions/category_rows.hpp"
#include "distributions/picked_rows.hpp"
#include "fit/mixed/mixed_model.hpp"
#include "fit/solution.hpp"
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

class IndependentRows final : public Unfitted {
 public:
  explicit IndependentRows(Problem problem) : Unfitted(std::move(problem)) { conclude(of(problem_.data)); }

  [[nodiscard]] std::unique_ptr<RowDistributions> refit(Dataset& resampled) const override {
    return of(resampled);
  }

 private:
  [[nodiscard]] std::unique_ptr<RowDistributions> of(const Dataset& data) const {
    const bool given = problem_.source == Source::Given;
    if (!given && data.outcomes.categories > 0) return fromProbabilities(data.supplied);
    const Link link = given ? problem_.link : problem_.family->info().links[0];
    return problem_.family->distributions(link, predictorsOf(data), data.outcomes);
  }
};

/// Rows that are predicted from those that the model was fitted to.
class MixedPrediction final : public Unfitted {
 public:
  explicit MixedPrediction(Problem problem) : Unfitted(std::move(problem)), mixed_(withFittedRows(problem_)) {
    conclude(mixed_.predict(problem_.coefficients, problem_.vanished, problem_.covariances));
  }

  [[nodiscard]] std::unique_ptr<RowDistributions> refit(Dataset& resampled) const override {
    return std::make_unique<PickedRows>(*distributions_, resampled.origin);
  }

  [[nodiscard]] std::shared_ptr<const RowDistributions> withDrawnEffects(Random& random) const override {
    return mixed_.withDrawnEffects(random);
  }

  [[nodiscard]] std::vector<RandomEstimate> randomTerms() const override {
    std::vector<RandomEstimate> terms;
    for (const std::vector<double>& covariance : problem_.covariances) terms.push_back({covariance});
    return terms;
  }

  [[nodiscard]] const MixedModel* randomEffects() const override { return &mixed_; }

  [[nodiscard]] std::vector<Gaussian> predictedEffects() const override { return mixed_.predicted(); }

  [[nodiscard]] std::vector<double> effectsResponse(const VectorXd& direction) const override {
    const Objective& objective = mixed_.objective();
    const Columns moved = objective.predictorValues(direction, {});
    const Columns offsets = objective.predictorValues(VectorXd::Zero(direction.size()), {});
    const std::vector<double>& weights = objective.regression().outcomes().weight;
    const std::size_t mean = objective.meanPredictor();
    std::vector<double> scoreChanges(weights.size());
    mixed_.visitRows([&](RowRange range, Derivatives& rows) {
      for (std::size_t p = 0; p < moved.size(); ++p) {
        const Lane& information = rows.information(p, mean);
        for (std::size_t i = 0, row = range.begin; i < range.count; ++i, ++row)
          scoreChanges[row] -=
              weights[row] > 0 ? weights[row] * information[i] * (moved[p][row] - offsets[p][row]) : 0;
      }
    });
    return mixed_.explained(scoreChanges);
  }

  [[nodiscard]] std::vector<double> equivalentZb() const override {
    return mixed_.predictedZb(*distributions_);
  }

 private:
  static MixedModel withFittedRows(Problem& problem) {
    if (!problem.fittedRows)
      throw ModelError("A given model with random terms needs the rows that it was fitted to");
    mergeRows(*problem.fittedRows);
    Dataset joint = problem.data.weightlessBefore(*problem.fittedRows);
    problem.fittedRows.reset();
    return {*problem.family, problem.link, joint};
  }

  MixedModel mixed_;
};

}  // namespace

Columns Unfitted::predictorsOf(const Dataset& data) const {
  if (problem_.source == Source::Given) {
    const std::vector<double>& given = problem_.coefficients;
    const VectorXd parameters = Eigen::Map<const VectorXd>(given.data(), static_cast<Index>(given.size()));
    return Regression(*problem_.family, problem_.link, data).predictors(parameters, problem_.vanished);
  }
  Columns eta = data.supplied;
  problem_.family->linkPredictions(eta);
  return eta;
}

Columns Unfitted::predictors() const {
  Columns eta = predictorsOf(problem_.data);
  if (problem_.source == Source::Supplied && problem_.link != problem_.family->info().links[0]) {
    eta[0] = problem_.data.supplied[0];
    applyLinkEach(problem_.link, eta[0]);
  }
  return eta;
}

void Unfitted::conclude(std::unique_ptr<RowDistributions> distributions) {
  for (std::size_t row = 0; row < problem_.data.outcomes.size(); ++row) {
    if (distributions->moments(row).mean >= kLargestMean)
      throw ModelError("The model gives a mean too large to compute", row);
  }
  distributions_ = std::move(distributions);
  summary_.status = problem_.source == Source::Given ? Status::Given : Status::Supplied;
  for (const double value : problem_.coefficients)
    summary_.coefficients.push_back({.estimate = value, .withheld = Withheld::Given});
}

std::unique_ptr<Unfitted> solveUnfitted(Problem problem) {
  if (problem.data.random.empty()) return std::make_unique<IndependentRows>(std::move(problem));
  return std::make_unique<MixedPrediction>(std::move(problem));
}

}  // namespace qerdf
