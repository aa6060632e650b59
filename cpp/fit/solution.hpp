#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "fit/mixed/conditional_rows.hpp"
#include "fit/problem.hpp"
#include "fit/summary.hpp"
#include "math/random.hpp"

// What differs between models by their source. fitted.cpp and unfitted.cpp hold the implementations.
namespace qerdf {

class MixedModel;

/// A random term's covariance, as in Problem, and whether it lies at a boundary.
struct RandomEstimate {
  std::vector<double> covariance;
  bool isSingular = false;
};

/// A problem's distinct rows, with a distribution for each.
class Solution {
 public:
  Solution(const Solution&) = delete;
  Solution& operator=(const Solution&) = delete;
  virtual ~Solution() = default;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const FitSummary& summary() const { return summary_; }
  /// They refer to nothing else, and so may outlive the rest.
  [[nodiscard]] const std::shared_ptr<const RowDistributions>& distributions() const {
    return distributions_;
  }

  /// The same kind of model for resampled rows: fitted anew if this one was fitted, else unchanged.
  /// An ordinal category that does not occur in them is removed from `resampled`. Throws ModelError.
  [[nodiscard]] virtual std::unique_ptr<RowDistributions> refit(Dataset& resampled) const = 0;
  /// What to simulate outcomes from: the rows' distributions given newly drawn random effects, if there are
  /// any.
  [[nodiscard]] virtual std::shared_ptr<const RowDistributions> withDrawnEffects(Random& /*random*/) const {
    return distributions_;
  }

  /// Where the rows are not independent, so that their probabilities do not multiply to it.
  [[nodiscard]] virtual std::optional<double> jointLogLik() const { return std::nullopt; }
  [[nodiscard]] virtual std::vector<RandomEstimate> randomTerms() const { return {}; }
  /// For what is about random effects alone. Null without them. Its rows begin with the distinct ones.
  [[nodiscard]] virtual const MixedModel* randomEffects() const { return nullptr; }

 protected:
  explicit Solution(Problem problem) : problem_(std::move(problem)) {}

  Problem problem_;
  FitSummary summary_;
  std::shared_ptr<const RowDistributions> distributions_;
};

/// A model that was fitted to its rows. Its designs are conditioned: they hold the working columns.
class Fitted : public Solution {
 public:
  [[nodiscard]] const Coordinates& coordinates() const { return coordinates_; }
  /// The working parameters: the regression's, and then those of any random terms.
  [[nodiscard]] const Maximum& maximum() const { return maximum_; }
  /// Of all of those, as the standard errors take it.
  [[nodiscard]] const MatrixXd& information() const { return information_; }

  /// Each row's derivatives at the maximum, as Objective::visitRows and MixedModel::visitRows give them.
  virtual void visitRows(const Objective::BatchVisitor& visit) const = 0;
  /// What the random effects take up of a weighted column: see MixedModel::explained.
  [[nodiscard]] virtual std::vector<double> explained(const std::vector<double>& column) const {
    return std::vector<double>(column.size());
  }
  /// The entries of every random term's covariance in turn, at any working parameters.
  [[nodiscard]] virtual std::vector<double> randomCovariances(const VectorXd& /*parameters*/) const {
    return {};
  }

 protected:
  explicit Fitted(Problem problem)
      : Solution(std::move(problem)), coordinates_(*problem_.family, problem_.data) {}

  Coordinates coordinates_;
  Maximum maximum_;
  MatrixXd information_;
};

/// A model whose coefficients or predictions came from elsewhere.
class Unfitted : public Solution {
 public:
  /// Under the problem's link, and without any random effects: see Regression::predictors. Supplied
  /// probabilities have none.
  [[nodiscard]] Columns predictors() const;

  // These are by row, and empty without random terms.
  /// The distribution of the random effects' sum, given the rows that the model was fitted to.
  [[nodiscard]] virtual std::vector<Gaussian> predictedEffects() const { return {}; }
  /// How that sum moves when the coefficients move along `direction`.
  [[nodiscard]] virtual std::vector<double> effectsResponse(const VectorXd& /*direction*/) const {
    return {};
  }
  /// The one Zb that would give the predicted mean.
  [[nodiscard]] virtual std::vector<double> equivalentZb() const { return {}; }

 protected:
  using Solution::Solution;

  /// Supplied predictions are under the default link.
  [[nodiscard]] Columns predictorsOf(const Dataset& data) const;
  /// Takes the distributions, once their means have been checked.
  void conclude(std::unique_ptr<RowDistributions> distributions);
};

// Both take merged rows, and throw ModelError.
std::unique_ptr<Fitted> solveFitted(Problem problem);
std::unique_ptr<Unfitted> solveUnfitted(Problem problem);

/// The thresholds around an empty category would cross. Returns whether there was one.
bool dropEmptyCategories(Outcomes& outcomes);

struct ReachedMaximum {
  /// NaN if the search did not end.
  double logLik;
  Index df;
};

/// A fit without its distributions or errors, for a likelihood ratio. Throws ModelError.
ReachedMaximum reachMaximum(Problem problem);

}  // namespace qerdf
