// Models that are fitted here: regressions, and those with random terms.

#include <numeric>
#include <utility>

#include "fit/mixed/mixed_model.hpp"
#include "fit/solution.hpp"
#include "fit/start.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

std::optional<VectorXd> statedStart(const Problem& problem, const Coordinates& coordinates) {
  if (problem.coefficients.empty()) return std::nullopt;
  return coordinates.toWorking(problem.coefficients, coldStart(problem.regression()));
}

bool reshapeCategories(const Problem& problem, Dataset& resampled) {
  return problem.family->info().outcome == OutcomeKind::Ordinal && dropEmptyCategories(resampled.outcomes);
}

class RegressionFit final : public Fitted {
 public:
  explicit RegressionFit(Problem problem) : Fitted(std::move(problem)) {
    const Regression regression = problem_.regression();
    const std::optional<VectorXd> start = statedStart(problem_, coordinates_);
    const Objective objective(regression);
    maximum_ = estimate(Search(objective), problem_.logFloor(), start);
    distributions_ = regression.distributions(maximum_.run.parameters, maximum_.variant.vanished);
    information_ = informationForErrors(objective, maximum_, *distributions_);
    summary_ = summarise(regression, coordinates_, maximum_, information_);
  }

  [[nodiscard]] std::unique_ptr<RowDistributions> refit(Dataset& resampled) const override {
    const bool reshaped = reshapeCategories(problem_, resampled);
    const Regression regression(*problem_.family, problem_.link, resampled);
    // A fit at a limit is no place to begin: Newton's method would not leave it.
    std::optional<VectorXd> nearby;
    if (maximum_.isInterior() && !reshaped) nearby = maximum_.run.parameters;
    const Maximum result = reestimate(Search(Objective(regression)), problem_.logFloor(), nearby);
    return regression.distributions(result.run.parameters, result.variant.vanished);
  }

  void visitRows(const Objective::BatchVisitor& visit) const override {
    const Regression regression = problem_.regression();
    Objective(regression).visitRows(maximum_.run.parameters, maximum_.variant, visit);
  }
};

class MixedFit final : public Fitted {
 public:
  explicit MixedFit(Problem problem)
      : Fitted(std::move(problem)), mixed_(*problem_.family, problem_.link, problem_.data) {
    distributions_ = mixed_.fit(statedStart(problem_, coordinates_), problem_.covariances);
    maximum_ = mixed_.maximum();
    information_ = mixed_.information();
    summary_ = mixed_.summary(coordinates_);
  }

  [[nodiscard]] std::unique_ptr<RowDistributions> refit(Dataset& resampled) const override {
    reshapeCategories(problem_, resampled);
    return mixed_.refit(resampled);
  }

  [[nodiscard]] std::shared_ptr<const RowDistributions> withDrawnEffects(Random& random) const override {
    return mixed_.withDrawnEffects(random);
  }

  [[nodiscard]] std::optional<double> jointLogLik() const override { return mixed_.logLik(); }

  [[nodiscard]] std::vector<RandomEstimate> randomTerms() const override {
    std::vector<RandomEstimate> terms(mixed_.terms());
    for (std::size_t t = 0; t < terms.size(); ++t) terms[t] = {mixed_.covariance(t), mixed_.isSingular(t)};
    return terms;
  }

  [[nodiscard]] const MixedModel* randomEffects() const override { return &mixed_; }

  void visitRows(const Objective::BatchVisitor& visit) const override { mixed_.visitRows(visit); }

  [[nodiscard]] std::vector<double> explained(const std::vector<double>& column) const override {
    return mixed_.explained(column);
  }

  [[nodiscard]] std::vector<double> randomCovariances(const VectorXd& parameters) const override {
    std::vector<double> entries;
    for (std::size_t t = 0; t < mixed_.terms(); ++t) extend(entries, mixed_.covariance(t, parameters));
    return entries;
  }

 private:
  MixedModel mixed_;
};

ReachedMaximum reached(const NewtonRun& run) {
  return {run.stop == Stop::Unfinished ? kMissing : run.evaluation.value, run.parameters.size()};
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

std::unique_ptr<Fitted> solveFitted(Problem problem) {
  if (problem.data.random.empty()) return std::make_unique<RegressionFit>(std::move(problem));
  return std::make_unique<MixedFit>(std::move(problem));
}

ReachedMaximum reachMaximum(Problem problem) {
  mergeRows(problem.data);
  const Coordinates coordinates(*problem.family, problem.data);
  const std::optional<VectorXd> start = statedStart(problem, coordinates);
  if (!problem.data.random.empty())
    return reached(
        MixedModel(*problem.family, problem.link, problem.data).maximise(start, problem.covariances).run);
  const Regression regression = problem.regression();
  return reached(estimate(Search(Objective(regression)), problem.logFloor(), start).run);
}

}  // namespace qerdf
