#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "checks/directed/significance.hpp"
#include "fit/model.hpp"
#include "optimise/symmetric_solver.hpp"

namespace qerdf {

/// Further columns for one part of a model, on the problem's own rows.
struct AddedPart {
  std::size_t part;
  Design design;
};

/// A fit's derivatives row by row. They test any added columns without a refit, in one pass over the rows.
class RowScores {
 public:
  /// The model must have been fitted, and must outlive this.
  explicit RowScores(const Model& model);
  RowScores(const RowScores&) = delete;
  RowScores& operator=(const RowScores&) = delete;

  /// Rao's test, with the observed information, allowing for all the fitted parameters. Columns that the
  /// model already spans, and those of a part that has vanished, count for nothing.
  [[nodiscard]] Significance scoreTest(const std::vector<AddedPart>& added) const;
  /// Whether rows of one group resemble each other: the sum of the products of their scores for the mean,
  /// over its standard deviation. Groups are by row of the problem, from 0; a row with a negative one is in
  /// none.
  [[nodiscard]] Significance clusterTest(const std::vector<std::int32_t>& groups) const;

  /// The problem's rows in the order that the next three use. Their values are weighted by the rows' repeats.
  [[nodiscard]] const Indices& order() const { return order_; }
  [[nodiscard]] const std::vector<double>& scoresOf(std::size_t part) const {
    return scores_[predictorOf(part)];
  }
  [[nodiscard]] const std::vector<double>& informationsOf(std::size_t part) const;
  /// The covariance of each row's score with that of a column in this part, allowing for all that was fitted.
  [[nodiscard]] std::vector<double> covarianceTimes(std::size_t part,
                                                    const std::vector<double>& column) const;

  /// How many times more the scores for the mean vary than the model says; at least 1.
  [[nodiscard]] double excess() const { return excess_; }
  [[nodiscard]] const Model& model() const { return model_; }

 private:
  /// Columns that enter one of the likelihood's predictors. Their coefficients begin at `first`.
  struct Term {
    const Design& design;
    std::size_t predictor;
    Index first;
  };
  struct Terms {
    std::vector<Term> list;
    Index size = 0;
    /// The designs that had to be made. A deque keeps each in its place.
    std::deque<Design> owned;
  };

  [[nodiscard]] std::size_t predictorOf(std::size_t part) const;
  /// The Zb with which the random effects take up these scores for the mean.
  [[nodiscard]] std::vector<double> explained(const std::vector<double>& scores) const;
  void addPart(std::size_t part, const Design& design, Terms& terms) const;
  [[nodiscard]] VectorXd gradient(const Terms& terms) const;
  [[nodiscard]] MatrixXd information(const Terms& left, const Terms& right) const;
  /// The part of it that a mixed model's random effects take up.
  [[nodiscard]] MatrixXd takenByEffects(const Terms& left, const Terms& right) const;

  const Model& model_;
  /// The problem's rows in the order of the distinct ones, and the distinct row of each.
  Indices order_;
  Indices distinct_;
  /// By predictor, and by pair of predictors as in Derivatives; in `order_`, and weighted.
  Columns scores_;
  Columns informations_;
  std::size_t mean_ = 0;
  Terms fitted_;
  std::optional<SymmetricSolver> solver_;
  double excess_ = 1;
};

}  // namespace qerdf
