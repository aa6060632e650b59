#include "fit/mixed/search.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <utility>

#include "fit/start.hpp"

namespace qerdf {
namespace {

constexpr NewtonOptions kRoughStart{.tolerance = 1, .recedingTolerance = 1, .maxIterations = 8};
// A term's columns have a mean square of 1, so factors are standard deviations of the predictor.
constexpr double kStartingFactor = 0.7;
constexpr double kLiftedFactor = 0.2;
constexpr double kSmallFactor = 0.02;
constexpr double kHugeFactor = 50;
constexpr double kSameLikelihood = 1e-6;
// The cheap information mostly needs fewer steps than this. If not, the whole one takes over.
constexpr int kCheapSteps = 15;
constexpr double kFactorStep = 1e-5;
// A direction with less information is receding or flat, and a difference along it would be rounding.
constexpr double kLeastDifferenced = 1e-5;

/// One variant of the approximation. Its moves are one per part, then one for the factors.
class LaplaceClimb final : public RegressionClimb {
 public:
  LaplaceClimb(Modes& modes, const Variant& variant, bool wholeInformation)
      : RegressionClimb(modes.conditional.objective(), variant),
        modes_(modes),
        vanished_(variant.vanished),
        fixed_(modes.conditional.objective().regression().size()),
        wholeInformation_(wholeInformation) {}

  [[nodiscard]] Evaluation evaluate(const VectorXd& parameters) override {
    const Index size = parameters.size();
    Laplace here = laplaceAt(modes_, parameters, vanished_);
    here.rowScores.clear();
    Evaluation result{here.value, std::move(here.gradient), MatrixXd::Zero(size, size)};
    if (!result.isFinite()) return result;
    result.information.topLeftCorner(fixed_, fixed_) = projectedInformation(modes_, here, vanished_);
    here = {};
    const std::vector<double> effects = modes_.effects;
    const auto curvatureAlong = [&](const VectorXd& direction, double step) -> VectorXd {
      VectorXd change =
          result.gradient - laplaceAt(modes_, parameters + step * direction, vanished_).gradient;
      modes_.effects = effects;
      return change / step;
    };
    // The determinant is half of what the factors do, so their columns are always differenced.
    for (Index j = fixed_; j < size; ++j) {
      const VectorXd column = curvatureAlong(VectorXd::Unit(size, j), kFactorStep);
      for (Index i = 0; i < size; ++i) result.information(i, j) = result.information(j, i) = column[i];
    }
    if (wholeInformation_ && fixed_ > 0 && result.isFinite())
      differenceFixed(curvatureAlong, result.information);
    return result;
  }

  /// The factors' move is that of their size: a singular Lambda can turn without changing the model.
  [[nodiscard]] std::vector<Span> moves(const VectorXd& parameters, const VectorXd& step) const override {
    std::vector<Span> result = RegressionClimb::moves(parameters, step);
    double before = 0;
    double after = 0;
    for (Index j = fixed_; j < step.size(); ++j) {
      before += parameters[j] * parameters[j];
      after += (parameters[j] + step[j]) * (parameters[j] + step[j]);
    }
    const double change = (std::sqrt(after) - std::sqrt(before)) / std::max(std::sqrt(before), 1.0);
    result.push_back({change, change});
    return result;
  }

  [[nodiscard]] double safeLength(const VectorXd& parameters, const VectorXd& step) const override {
    double length = RegressionClimb::safeLength(parameters, step);
    for (Index j = fixed_; j < step.size(); ++j) {
      // A step that is cut short must not end on 0, from where a factor only creeps away.
      const double size = std::abs(parameters[j]);
      const double longest = step[j] * parameters[j] < 0 ? std::max(0.55 * size, 0.13) : std::max(size, 0.5);
      length = std::min(length, longest / std::abs(step[j]));
    }
    return length;
  }

  [[nodiscard]] double noise(double value) const override { return 10 * RegressionClimb::noise(value); }

 private:
  /// Along the axes of the projected information, where each step can suit its direction's scale.
  template <typename Curvature>
  void differenceFixed(Curvature curvatureAlong, MatrixXd& information) const {
    const Eigen::SelfAdjointEigenSolver<MatrixXd> axes(MatrixXd(information.topLeftCorner(fixed_, fixed_)));
    const MatrixXd& vectors = axes.eigenvectors();
    const VectorXd sizes = axes.eigenvalues().cwiseAbs();
    MatrixXd rotated = MatrixXd::Zero(fixed_, fixed_);
    VectorXd direction = VectorXd::Zero(information.rows());
    for (Index j = 0; j < fixed_; ++j) {
      rotated(j, j) = axes.eigenvalues()[j];
      if (sizes[j] < kLeastDifferenced) continue;
      direction.head(fixed_) = vectors.col(j);
      const VectorXd column = curvatureAlong(direction, std::clamp(1e-4 / std::sqrt(sizes[j]), 1e-6, 1e-3));
      for (Index i = 0; i <= j; ++i) {
        if (sizes[i] >= kLeastDifferenced)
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
};

}  // namespace

std::vector<Index> LaplaceSearch::diagonalFactors() const {
  std::vector<Index> places;
  for (const Groupings::Slot& slot : modes_.groupings.slots())
    places.push_back(objective().regression().size() + static_cast<Index>(slot.factorAt(slot.column)));
  return places;
}

VectorXd LaplaceSearch::withStartingFactors(const VectorXd& coefficients) const {
  const Index fixed = coefficients.size();
  VectorXd parameters = VectorXd::Zero(fixed + static_cast<Index>(modes_.groupings.factors()));
  parameters.head(fixed) = coefficients;
  for (const Groupings::Slot& slot : modes_.groupings.slots())
    parameters[fixed + static_cast<Index>(slot.factorAt(slot.column))] =
        slot.column == 0 ? kStartingFactor : kStartingFactor / 2;
  return parameters;
}

VectorXd LaplaceSearch::start() const {
  // Steps without the effects are far cheaper. They are of no use if they head for a limit.
  const VectorXd cold = coldStart(objective().regression());
  const NewtonRun plain = maximise(objective(), {}, cold, kRoughStart);
  return withStartingFactors(plain.stop == Stop::Converged ? plain.parameters : cold);
}

void LaplaceSearch::liftOffZero(VectorXd& parameters) const {
  for (const Index j : diagonalFactors()) {
    if (std::abs(parameters[j]) < kSmallFactor) parameters[j] = kLiftedFactor;
  }
}

Maximum LaplaceSearch::climb(const Variant& variant, const VectorXd& from, NewtonOptions options) const {
  NewtonRun run{.parameters = from};
  int iterations = 0;
  for (const bool whole : {false, true}) {
    LaplaceClimb surface(modes_, variant, whole);
    NewtonOptions stage = options;
    if (!whole) stage.maxIterations = std::min(stage.maxIterations, kCheapSteps);
    run = maximise(surface, run.parameters, stage);
    iterations += run.iterations;
    if (run.stop == Stop::Infeasible) break;
    if (run.stop == Stop::Unfinished) continue;
    // A variance of 0 is always a level point, but it may be a minimum.
    const std::vector<Index> diagonal = diagonalFactors();
    const auto isMinimum = [&](Index j) { return run.evaluation.information(j, j) < -1e-3; };
    if (whole || std::none_of(diagonal.begin(), diagonal.end(), isMinimum)) break;
    liftOffZero(run.parameters);
  }
  run.iterations = iterations;

  // Factors that drift while no part recedes are on a flat ridge, or grow without end.
  bool anyPart = false;
  for (std::size_t part = 0; part < objective().regression().parts(); ++part)
    anyPart = anyPart || run.recedesIn(part);
  if (run.stop == Stop::Receding && !anyPart) run.stop = Stop::Converged;
  for (Index j = objective().regression().size(); j < from.size(); ++j) {
    if (run.stop == Stop::Converged && std::abs(run.parameters[j]) > kHugeFactor) run.stop = Stop::Unfinished;
  }
  return {std::move(run), variant};
}

void LaplaceSearch::finish(Maximum& maximum) const {
  NewtonRun& run = maximum.run;
  const double least = run.evaluation.value - kSameLikelihood - objective().noise(run.evaluation.value);
  const std::vector<Index> diagonal = diagonalFactors();
  const auto isSmall = [&](Index j) { return std::abs(run.parameters[j]) < kSmallFactor; };
  if (run.stop != Stop::Unfinished && std::any_of(diagonal.begin(), diagonal.end(), isSmall)) {
    for (Index j = objective().regression().size(); j < run.parameters.size(); ++j) {
      if (!isSmall(j)) continue;
      const double kept = std::exchange(run.parameters[j], 0);
      if (!(laplaceAt(modes_, run.parameters, maximum.variant.vanished).value >= least))
        run.parameters[j] = kept;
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
