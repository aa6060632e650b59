#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fit/mixed/conditional_rows.hpp"
#include "fit/mixed/modes.hpp"
#include "fit/summary.hpp"
#include "math/random.hpp"

namespace qerdf {

/// By term, the covariance of its effects in the user's columns, column by column; then, if it has
/// locations, what its Correlation reports. Empty: not stated.
using Covariances = std::vector<std::vector<double>>;

/// One effect's mode and standard deviation in each group, given the data.
struct GroupEffects {
  std::vector<double> mode;
  std::vector<double> sd;
};

/// A regression with random terms, at its parameters: the regression's, then theta.
class MixedModel {
 public:
  /// Standardises the random terms of `data`, in place, and keeps a copy of it. Throws ModelError.
  MixedModel(const Family& family, Link link, Dataset& data);

  // A model is either fitted, or set to predict. Both throw ModelError, and return the rows' distributions.
  /// `start` is in the regression's working parameters.
  std::unique_ptr<RowDistributions> fit(const std::optional<VectorXd>& start, const Covariances& covariances);
  /// The rows of weight 0, which must come first, are predicted from the others.
  std::unique_ptr<RowDistributions> predict(const std::vector<double>& coefficients, VanishedParts vanished,
                                            const Covariances& covariances);

  /// The first half of `fit`, for when the log-likelihood alone is wanted.
  const Maximum& maximise(const std::optional<VectorXd>& start, const Covariances& covariances);

  [[nodiscard]] const Objective& objective() const { return objective_; }
  [[nodiscard]] const Maximum& maximum() const { return maximum_; }
  [[nodiscard]] FitSummary summary(const Coordinates& coordinates) const;
  [[nodiscard]] double logLik() const { return maximum_.run.evaluation.value; }

  /// The observed information of all the parameters of `maximum`, with a ridge on those of the random terms
  /// that keeps it invertible at a boundary.
  [[nodiscard]] MatrixXd information() const;

  [[nodiscard]] std::size_t terms() const { return transforms_.size(); }
  /// As in Covariances: at the maximum, or at any parameters.
  [[nodiscard]] std::vector<double> covariance(std::size_t term) const {
    return covariance(term, maximum_.run.parameters);
  }
  [[nodiscard]] std::vector<double> covariance(std::size_t term, const VectorXd& parameters) const;
  /// Whether some combination of the term's effects has no variance, or their correlation is at a boundary.
  [[nodiscard]] bool isSingular(std::size_t term) const;
  /// One per column of the term.
  [[nodiscard]] std::vector<GroupEffects> groupEffects(std::size_t term) const;

  /// As Objective::visitRows, for score tests of a fit. The scores are the Laplace approximation's, so that
  /// a new column z has the score z' g; the informations are the conditional likelihood's, at the modes.
  void visitRows(const Objective::BatchVisitor& visit) const;
  /// Z (Z' W Z + D^-1)^-1 Z' c. Between two columns, the effects take up c1' explained(c2) of the
  /// information, where c is the column times the rows' weighted information with the mean.
  [[nodiscard]] std::vector<double> explained(const std::vector<double>& c) const {
    return modes_.precision.explained(c);
  }

  /// Of a model that predicts: the distribution of each predicted row's Zb.
  [[nodiscard]] const std::vector<Gaussian>& predicted() const { return predicted_; }
  /// Of a model that predicts: the Zb at which each row has the mean that it has in `predictions`.
  [[nodiscard]] std::vector<double> predictedZb(const RowDistributions& predictions) const;

  /// The rows' distributions given newly drawn effects: from the population if the model was fitted, and
  /// given the other rows if it predicts.
  [[nodiscard]] std::unique_ptr<RowDistributions> withDrawnEffects(Random& random) const;
  /// Fits resampled rows, whose random terms are this model's standardised ones. Throws ModelError.
  [[nodiscard]] std::unique_ptr<RowDistributions> refit(const Dataset& resampled) const;

 private:
  [[nodiscard]] Index firstTheta(std::size_t term) const;
  [[nodiscard]] const Prior::Field* fieldOf(std::size_t term) const {
    return modes_.groupings.prior().fieldOf(data_.random[term]);
  }
  [[nodiscard]] Index correlationAt(const Prior::Field& field) const {
    return regression_.size() + static_cast<Index>(field.correlationAt);
  }
  [[nodiscard]] VectorXd withTheta(const VectorXd& coefficients, const Covariances& covariances);

  std::vector<MatrixXd> transforms_;
  Dataset data_;
  Regression regression_;
  Objective objective_;
  Modes modes_;
  Maximum maximum_;
  Columns rowScores_;
  /// Of the predicted rows: the moments of their Zb, and their variances by the Laplace approximation.
  std::vector<Gaussian> predicted_;
  std::vector<double> variancesAtModes_;
};

}  // namespace qerdf
