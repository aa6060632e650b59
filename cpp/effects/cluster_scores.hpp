#pragma once

#include <optional>
#include <vector>

#include "fit/model.hpp"

namespace qerdf {

/// A row or a group, with about how far the estimates would move without it.
struct InfluentialUnit {
  /// A group, or one of the problem's rows.
  std::size_t unit;
  /// The move is the covariance's root times this.
  VectorXd step;
};

/// A fit's scores, summed within units: groups of the problem's rows, or else the rows themselves.
class ClusterScores {
 public:
  /// The model must have been fitted, and must outlive this. Without codes, each case is a unit.
  ClusterScores(const Model& model, const Groups& groups);
  ClusterScores(const ClusterScores&) = delete;
  ClusterScores& operator=(const ClusterScores&) = delete;

  /// The filling of the sandwich (Liang and Zeger 1986), with the factor G / (G - 1) for G units.
  [[nodiscard]] MatrixXd meat();
  /// The units of the largest Cook's distance, by one Newton step (Pregibon 1981): at most `most`, whose
  /// steps are at least `least` standard errors long. `root` is that of the working parameters' covariance.
  [[nodiscard]] std::vector<InfluentialUnit> mostInfluential(const MatrixXd& root, std::size_t most,
                                                             double least);

 private:
  struct Entry {
    Index parameter;
    std::size_t predictor;
    double value;
  };

  [[nodiscard]] std::size_t units() const { return members_ ? groups_ : regression_.outcomes().size(); }
  /// Calls visit(distinct row, its cases in the unit).
  template <typename Visit>
  void visitUnit(std::size_t unit, Visit visit) const;
  /// Fills `entries_` with the row's non-zeros in all predictors.
  void readRow(std::size_t row);
  /// Fills `score_`, which is 0 except at `touched_`.
  void readUnit(std::size_t unit);
  /// The trace of each row's information times the covariance.
  [[nodiscard]] std::vector<double> leverages(const MatrixXd& covariance);

  const Model& model_;
  Regression regression_;
  Objective objective_;
  std::size_t groups_;
  std::optional<GroupMembers> members_;
  /// By predictor: each row's score, and each slot's parameter or -1.
  Columns scores_;
  std::vector<VectorXd> parameterOfSlot_;

  std::vector<Entry> entries_;
  VectorXd score_;
  std::vector<Index> touched_;
  std::vector<bool> isTouched_;
};

}  // namespace qerdf
