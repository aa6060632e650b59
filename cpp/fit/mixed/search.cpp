#include "fit/mixed/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "fit/mixed/search_tolerances.hpp"
#include "fit/start.hpp"
#include "optimise/spectrum.hpp"

namespace qerdf {
namespace {

/// A field's standard deviation and correlation among the parameters.
struct FieldPlaces {
  const Correlation& correlation;
  Index sd;
  Index at;
};

std::vector<FieldPlaces> fieldsOf(const Modes& modes) {
  const Index fixed = modes.conditional.objective().regression().size();
  std::vector<FieldPlaces> places;
  for (const Prior::Field& field : modes.groupings.prior().fields())
    places.push_back({field.correlation, fixed + static_cast<Index>(field.sdAt),
                      fixed + static_cast<Index>(field.correlationAt)});
  return places;
}

/// The place after the last entry of a Lambda.
Index lambdaEnd(const Modes& modes) {
  return modes.conditional.objective().regression().size() + static_cast<Index>(modes.groupings.lambdaSize());
}

/// Whether the likelihood says nothing here of the field's correlation.
bool isUninformed(const FieldPlaces& field, const VectorXd& parameters, const Evaluation& here) {
  const double sd = parameters[field.sd];
  const double gain =
      std::abs(sd * here.gradient[field.sd]) + std::abs(sd * sd * here.information(field.sd, field.sd));
  return gain < outer::kFadedField ||
         (std::abs(here.gradient[field.at]) < outer::kFlatGradient &&
          std::abs(here.information(field.at, field.at)) < outer::kFlatInformation);
}

void holdStill(Index j, Evaluation& here) {
  here.gradient[j] = 0;
  for (Index i = 0; i < here.gradient.size(); ++i) here.information(i, j) = here.information(j, i) = 0;
  here.information(j, j) = outer::kFlatInformation / 2;
}

/// One variant of the approximation. Its moves are one per part, then those of theta.
class LaplaceClimb final : public RegressionClimb {
 public:
  LaplaceClimb(Modes& modes, const Variant& variant, bool wholeInformation)
      : RegressionClimb(modes.conditional.objective(), variant),
        modes_(modes),
        vanished_(variant.vanished),
        fixed_(modes.conditional.objective().regression().size()),
        wholeInformation_(wholeInformation) {}

  [[nodiscard]] Evaluation evaluate(const VectorXd& parameters) override {
    return evaluateAbove(parameters, -kInfinity);
  }

  [[nodiscard]] bool isExhausted() const override {
    return modes_.passesLeft <= 0 || setbacks_ > outer::kMostSetbacks;
  }

  [[nodiscard]] Evaluation evaluateAbove(const VectorXd& parameters, double least) override {
    const Index size = parameters.size();
    Laplace here = laplaceAt(modes_, parameters, vanished_);
    here.rowScores.clear();
    Evaluation result{here.value, std::move(here.gradient), MatrixXd::Zero(size, size)};
    if (!result.isFinite() || result.value < least) {
      ++setbacks_;
      return result;
    }
    result.information.topLeftCorner(fixed_, fixed_) = projectedInformation(modes_, here, vanished_);
    here = {};
    const std::vector<double> effects = modes_.effects;
    const auto curvatureAlong = [&](const VectorXd& direction, double step) -> VectorXd {
      VectorXd change =
          result.gradient - laplaceAt(modes_, parameters + step * direction, vanished_).gradient;
      modes_.effects = effects;
      return change / step;
    };
    // The determinant is half of what theta does, so its columns are always differenced.
    for (Index j = fixed_; j < size; ++j) {
      const VectorXd column = curvatureAlong(VectorXd::Unit(size, j), outer::kThetaStep);
      for (Index i = 0; i < size; ++i) result.information(i, j) = result.information(j, i) = column[i];
    }
    if (wholeInformation_ && fixed_ > 0 && result.isFinite())
      differenceFixed(curvatureAlong, result.information);
    for (const FieldPlaces& field : fieldsOf(modes_)) {
      if (isUninformed(field, parameters, result)) holdStill(field.at, result);
    }
    return result;
  }

  /// Lambda's move is that of its size: a singular one can turn without changing the model.
  [[nodiscard]] std::vector<Span> moves(const VectorXd& parameters, const VectorXd& step) const override {
    std::vector<Span> result = RegressionClimb::moves(parameters, step);
    double before = 0;
    double after = 0;
    for (Index j = fixed_; j < lambdaEnd(modes_); ++j) {
      before += parameters[j] * parameters[j];
      after += (parameters[j] + step[j]) * (parameters[j] + step[j]);
    }
    const double change = (std::sqrt(after) - std::sqrt(before)) / std::max(std::sqrt(before), 1.0);
    result.push_back({change, change});
    for (Index j = lambdaEnd(modes_); j < step.size(); ++j) result.push_back({step[j], step[j]});
    return result;
  }

  [[nodiscard]] double safeLength(const VectorXd& parameters, const VectorXd& step) const override {
    double length = RegressionClimb::safeLength(parameters, step);
    for (Index j = fixed_; j < step.size(); ++j) {
      const double size = std::abs(parameters[j]);
      const double longest = step[j] * parameters[j] < 0
                                 ? std::max(outer::kShrinkingShare * size, outer::kShrinkingStep)
                                 : std::max(size, outer::kGrowingStep);
      length =
          std::min(length, (j < lambdaEnd(modes_) ? longest : outer::kCorrelationStep) / std::abs(step[j]));
    }
    return length;
  }

  [[nodiscard]] double noise(double value) const override {
    return outer::kNoiseOverRegression * RegressionClimb::noise(value);
  }

 private:
  /// Along the axes of the projected information, where each step can suit its direction's scale.
  template <typename Curvature>
  void differenceFixed(Curvature curvatureAlong, MatrixXd& information) const {
    const Spectrum axes = spectrumOf(information.topLeftCorner(fixed_, fixed_));
    const MatrixXd& vectors = axes.vectors;
    const VectorXd sizes = axes.values.cwiseAbs();
    MatrixXd rotated = MatrixXd::Zero(fixed_, fixed_);
    VectorXd direction = VectorXd::Zero(information.rows());
    for (Index j = 0; j < fixed_; ++j) {
      rotated(j, j) = axes.values[j];
      if (sizes[j] < outer::kLeastDifferenced) continue;
      direction.head(fixed_) = vectors.col(j);
      const VectorXd column =
          curvatureAlong(direction, std::clamp(outer::kAxisStep / std::sqrt(sizes[j]),
                                               outer::kShortestAxisStep, outer::kLongestAxisStep));
      for (Index i = 0; i <= j; ++i) {
        if (sizes[i] >= outer::kLeastDifferenced)
          rotated(i, j) = rotated(j, i) = vectors.col(i).dot(column.head(fixed_));
      }
    }
    const MatrixXd half = vectors.lazyProduct(rotated);
    information.topLeftCorner(fixed_, fixed_) = half.lazyProduct(vectors.transpose());
  }

  Modes& modes_;
  VanishedParts vanished_;
  Index fixed_;
  bool wholeInformation_;
  int setbacks_ = 0;
};

}  // namespace

std::vector<Index> LaplaceSearch::lambdaDiagonal() const {
  std::vector<Index> places;
  for (const Groupings::Slot& slot : modes_.groupings.slots())
    places.push_back(objective().regression().size() + static_cast<Index>(slot.thetaAt(slot.column)));
  return places;
}

VectorXd LaplaceSearch::withStartingTheta(const VectorXd& coefficients) const {
  const Index fixed = coefficients.size();
  VectorXd parameters = VectorXd::Zero(fixed + static_cast<Index>(modes_.groupings.thetaSize()));
  parameters.head(fixed) = coefficients;
  for (const Groupings::Slot& slot : modes_.groupings.slots())
    parameters[fixed + static_cast<Index>(slot.thetaAt(slot.column))] =
        slot.column == 0 ? outer::kStartingSd : outer::kStartingSd / 2;
  for (const FieldPlaces& field : fieldsOf(modes_)) parameters[field.at] = field.correlation.start();
  return parameters;
}

VectorXd LaplaceSearch::start() const {
  // Steps without the effects are far cheaper. They are of no use if they head for a limit.
  const VectorXd cold = coldStart(objective().regression());
  const NewtonRun plain = maximise(objective(), {}, cold, outer::kRoughStart);
  return withStartingTheta(plain.stop == Stop::Converged ? plain.parameters : cold);
}

void LaplaceSearch::liftOffZero(VectorXd& parameters) const {
  for (const Index j : lambdaDiagonal()) {
    if (std::abs(parameters[j]) < outer::kSmallSd) parameters[j] = outer::kLiftedSd;
  }
  for (const FieldPlaces& field : fieldsOf(modes_)) {
    if (field.correlation.isAtBoundary(parameters[field.at]))
      parameters[field.at] = field.correlation.start();
  }
}

Maximum LaplaceSearch::climb(const Variant& variant, const VectorXd& from, NewtonOptions options) const {
  NewtonRun run{.parameters = from};
  int iterations = 0;
  modes_.passesLeft = outer::kPassesPerParameter * static_cast<double>(from.size() + 1);
  for (const bool whole : {false, true}) {
    LaplaceClimb surface(modes_, variant, whole);
    NewtonOptions stage = options;
    if (!whole) stage.maxIterations = std::min(stage.maxIterations, outer::kCheapSteps);
    run = maximise(surface, run.parameters, stage);
    iterations += run.iterations;
    if (run.stop == Stop::Infeasible || surface.isExhausted()) break;
    if (run.stop == Stop::Unfinished) continue;
    // A variance of 0 is always a level point, but it may be a minimum.
    const std::vector<Index> diagonal = lambdaDiagonal();
    const auto isMinimum = [&](Index j) {
      return run.evaluation.information(j, j) < outer::kUpwardCurvature;
    };
    if (whole || std::none_of(diagonal.begin(), diagonal.end(), isMinimum)) break;
    liftOffZero(run.parameters);
  }
  run.iterations = iterations;
  modes_.passesLeft = kInfinity;

  // Variances that drift while no part recedes are on a flat ridge, or grow without end.
  bool anyPart = false;
  for (std::size_t part = 0; part < objective().regression().parts(); ++part)
    anyPart = anyPart || run.recedesIn(part);
  if (run.stop == Stop::Receding && !anyPart) run.stop = Stop::Converged;
  for (Index j = objective().regression().size(); j < lambdaEnd(modes_); ++j) {
    if (run.stop == Stop::Converged && std::abs(run.parameters[j]) > outer::kHugeSd)
      run.stop = Stop::Unfinished;
  }
  return {std::move(run), variant};
}

void LaplaceSearch::challenge(Maximum& maximum) const {
  for (const FieldPlaces& field : fieldsOf(modes_)) {
    if (!isUninformed(field, maximum.run.parameters, maximum.run.evaluation)) continue;
    for (const double start : field.correlation.otherStarts()) {
      VectorXd from = maximum.run.parameters;
      from[field.sd] = outer::kLiftedSd;
      from[field.at] = start;
      Maximum rival = climb(maximum.variant, from, {});
      if (rival.run.stop == Stop::Converged &&
          rival.run.evaluation.value > maximum.run.evaluation.value + outer::kFadedField)
        maximum = std::move(rival);
    }
  }
}

void LaplaceSearch::finish(Maximum& maximum) const {
  NewtonRun& run = maximum.run;
  const double least = run.evaluation.value - outer::kSameLogLik - objective().noise(run.evaluation.value);
  const auto tryAt = [&](Index j, double value) {
    if (run.stop == Stop::Unfinished) return;
    const double kept = std::exchange(run.parameters[j], value);
    if (!(laplaceAt(modes_, run.parameters, maximum.variant.vanished).value >= least))
      run.parameters[j] = kept;
  };
  for (const FieldPlaces& field : fieldsOf(modes_)) {
    const double boundary = field.correlation.nearestBoundary(run.parameters[field.at]);
    if (std::abs(boundary - run.parameters[field.at]) < outer::kCorrelationStep ||
        isUninformed(field, run.parameters, run.evaluation))
      tryAt(field.at, boundary);
  }
  const std::vector<Index> diagonal = lambdaDiagonal();
  const auto isSmall = [&](Index j) { return std::abs(run.parameters[j]) < outer::kSmallSd; };
  if (std::any_of(diagonal.begin(), diagonal.end(), isSmall)) {
    for (Index j = objective().regression().size(); j < lambdaEnd(modes_); ++j) {
      if (isSmall(j)) tryAt(j, 0);
    }
  }
  Evaluation whole = LaplaceClimb(modes_, maximum.variant, true).evaluate(run.parameters);
  if (whole.isFinite()) {
    run.evaluation = std::move(whole);
  } else {
    run.stop = Stop::Unfinished;
  }
}

}  // namespace qerdf
