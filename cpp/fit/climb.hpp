#pragma once

#include "fit/objective.hpp"
#include "optimise/newton.hpp"

namespace qerdf {

/// One variant of a regression's likelihood, as Newton's method sees it. Its moves are one per part.
class RegressionClimb : public NewtonObjective {
 public:
  RegressionClimb(const Objective& objective, const Variant& variant)
      : objective_(objective), variant_(variant) {}

  [[nodiscard]] Evaluation evaluate(const VectorXd& parameters) override {
    return objective_.evaluate(parameters, variant_);
  }
  [[nodiscard]] Evaluation evaluateAbove(const VectorXd& parameters, double least) override;
  [[nodiscard]] bool isExhausted() const override;
  [[nodiscard]] std::vector<Span> moves(const VectorXd& parameters, const VectorXd& step) const override;
  [[nodiscard]] double safeLength(const VectorXd& parameters, const VectorXd& step) const override;
  [[nodiscard]] double noise(double value) const override { return objective_.noise(value); }
  [[nodiscard]] double mass() const override { return objective_.mass(); }

 private:
  const Objective& objective_;
  Variant variant_;
  int refusedInARow_ = 0;
  int deepCuts_ = 0;
};

NewtonRun maximise(const Objective& objective, const Variant& variant, VectorXd start,
                   const NewtonOptions& options);

}  // namespace qerdf
