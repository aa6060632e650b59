#pragma once

#include <functional>
#include <vector>

#include "fit/regression.hpp"
#include "optimise/newton_objective.hpp"

namespace qerdf {

/// A predictor this large has vanished in every digit, yet keeps the derivatives finite.
constexpr double kVanishedPredictor = 100;

/// Changes to the plain log-likelihood.
struct Variant {
  VanishedParts vanished;
  /// A row whose log probability is below this counts as this, and has no say in the fit.
  double logFloor = -kInfinity;
  /// Each row adds barrier * log(eta / (eta + barrierReach)), which keeps the mean's predictor away from 0
  /// and, unlike the plain logarithm, does not draw it toward infinity.
  double barrier = 0;
  double barrierReach = 0;
};

/// Which threshold lies `shift` places from the one above each row's category; -1 where there is none.
std::vector<std::int32_t> thresholdOfRows(const Outcomes& outcomes, std::int32_t shift);

/// The log-likelihood of a regression, with analytic derivatives, in one pass over the rows.
class Objective {
 public:
  /// One of the linear predictors that the family's likelihood takes. Its design's columns are the part's
  /// parameters. An ordinal model has two for its thresholds: those above and below each row's category.
  struct Predictor {
    const Design* design;
    std::size_t part;
  };
  using BatchVisitor = std::function<void(RowRange, Derivatives&)>;

  explicit Objective(const Regression& regression);
  Objective(const Objective&) = delete;
  Objective& operator=(const Objective&) = delete;

  [[nodiscard]] const Regression& regression() const { return regression_; }
  [[nodiscard]] Evaluation evaluate(const VectorXd& parameters, const Variant& variant) const;
  /// The information if the outcomes were `y`. At the fitted means, that is a GLM's expected information.
  [[nodiscard]] MatrixXd informationAt(const std::vector<double>& y, const VectorXd& parameters,
                                       const Variant& variant) const;

  /// In the order of a Batch's `eta` and of the Derivatives.
  [[nodiscard]] const std::vector<Predictor>& predictors() const { return predictors_; }
  /// The mean's place among the predictors.
  [[nodiscard]] std::size_t meanPredictor() const { return regression_.hasThresholds() ? 2 : 0; }
  /// Hands out each batch's derivatives. They are those of one repeat of a row: not weighted.
  void visitRows(const VectorXd& parameters, const Variant& variant, const BatchVisitor& visit) const;

  // For a caller that evaluates the rows itself.
  /// Each predictor over all rows, with its offset.
  [[nodiscard]] Columns predictorValues(const VectorXd& parameters, VanishedParts vanished) const;
  [[nodiscard]] const std::vector<double>& constants() const { return constants_; }
  /// Weights the derivatives of each batch, in place, and sums them.
  [[nodiscard]] Evaluation total(VanishedParts vanished,
                                 const std::function<Derivatives&(RowRange)>& rowsOf) const;

  /// How far `direction` moves each part's predictor, over the first `rows` rows.
  [[nodiscard]] std::vector<Span> spans(const VectorXd& direction, std::size_t rows) const;

  /// How much rounding alone can change a value of this size.
  [[nodiscard]] double noise(double value) const;
  /// About the largest information that these rows can carry under a log or logit link.
  [[nodiscard]] double mass() const { return mass_; }

 private:
  struct Sums;

  [[nodiscard]] Evaluation evaluate(const std::vector<double>& y, const VectorXd& parameters,
                                    const Variant& variant) const;
  void visitRows(const std::vector<double>& y, const VectorXd& parameters, const Variant& variant,
                 const BatchVisitor& visit) const;
  [[nodiscard]] VectorXd slotsOf(const Predictor& predictor, const VectorXd& parameters) const;
  [[nodiscard]] Evaluation assemble(const Sums& sums) const;

  const Regression& regression_;
  std::vector<double> constants_;
  std::vector<Design> thresholdDesigns_;
  std::vector<Predictor> predictors_;
  double mass_ = 0;
  double constantMass_ = 0;
};

}  // namespace qerdf
