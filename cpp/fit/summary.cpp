#include "fit/summary.hpp"

#include <algorithm>
#include <cmath>

#include "families/registry.hpp"
#include "optimise/symmetric_solver.hpp"

namespace qerdf {
namespace {

// A diverging coefficient carries at least this share of the step.
constexpr double kDivergingShare = 1e-3;
// An undetermined one has this many times the variance that the design alone explains.
constexpr double kFlatVariance = 1e7;

VectorXd variances(const MatrixXd& transform, const SymmetricSolver& information) {
  VectorXd variance(transform.rows());
  for (Index a = 0; a < variance.size(); ++a) {
    const VectorXd row = transform.row(a).transpose();
    variance[a] = row.dot(information.solve(row));
  }
  return variance;
}

/// Which limit a receding dispersion nears, if it is one that its family has words for.
Edge dispersionEdge(const Regression& regression, const NewtonRun& run) {
  const std::vector<Part>& parts = regression.family().info().parts;
  if (parts.size() < 2 || parts[1].name != kDispersion || !run.recedesIn(1)) return Edge::None;
  for (std::size_t part = 2; part < parts.size(); ++part) {
    if (run.recedesIn(part)) return Edge::None;
  }
  const LimitWords& limits = parts[1].limits;
  if (!limits.collapsed.empty() && run.moves[1].highest < 0 && run.moves[0].highest < 0)
    return Edge::Collapsed;
  if (run.recedesIn(0)) return Edge::None;
  const int direction = run.moves[1].highest > -run.moves[1].lowest ? 1 : -1;
  if (direction == parts[1].vanishesAt) return Edge::PartlyVanished;
  return limits.extreme.empty() ? Edge::None : Edge::Extreme;
}

/// Which of the kept coefficients carry the step that does not shrink.
std::vector<bool> diverging(const Regression& regression, const MatrixXd& transform, const NewtonRun& run) {
  std::vector<bool> flags(regression.size());
  const VectorXd step = transform * run.step;
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    if (!run.recedesIn(part)) continue;
    for (Index a = regression.first(part); a < regression.first(part + 1); ++a) {
      flags[a] = std::abs(step[a]) > kDivergingShare * run.moves[part].size();
    }
  }
  return flags;
}

/// Flags the coefficients on which the likelihood does not depend, such as a hurdle's mean for a group
/// with no count above zero. Returns whether there are any.
bool flagFlat(const Regression& regression, const Maximum& estimate, const Basis& basis,
              const VectorXd& variance, std::vector<bool>& flags) {
  bool any = false;
  // Under the identity and square-root links, the mean's variances grow with the counts.
  for (std::size_t part = needsPositivePredictor(regression.link()) ? 1 : 0; part < regression.parts();
       ++part) {
    if (estimate.variant.vanished[part]) continue;
    for (Index a = regression.first(part); a < regression.first(part + 1); ++a) {
      if (variance[a] > kFlatVariance * std::max(basis.designVariance[a], 0.01)) flags[a] = any = true;
    }
  }
  return any;
}

/// A cell of zeros sends its mean to 0. Under the log link that is a divergence, which names the term.
std::vector<bool> zeroCells(const Regression& regression, const Basis& basis) {
  Dataset data{.outcomes = regression.outcomes()};
  data.parts->push_back({regression.part(0).design, {}});
  const Regression logLinear(familyNamed("poisson"), Link::Log, data);
  const Maximum fit = estimate(Search(Objective(logLinear)), -kInfinity, std::nullopt);
  const MatrixXd transform = basis.transform.topLeftCorner(logLinear.size(), logLinear.size());
  std::vector<bool> flags = diverging(logLinear, transform, fit.run);
  flagFlat(logLinear, fit, basis, variances(transform, SymmetricSolver(fit.run.evaluation.information)),
           flags);
  return flags;
}

Status statusOf(const Maximum& estimate, Edge edge, bool separated, bool definite) {
  if (estimate.run.stop == Stop::Unfinished) return Status::NotConverged;
  if (separated) return Status::Separation;
  if (edge != Edge::None || estimate.variant.vanished.any()) return Status::Boundary;
  return definite ? Status::Converged : Status::NotConverged;
}

}  // namespace

// R's glm and glm.nb use the expected information for the mean. The likelihood is linear in y there,
// so that is the observed information of outcomes equal to their means; it is orthogonal to theta.
MatrixXd informationForErrors(const Objective& objective, const Maximum& estimate,
                              const RowDistributions& fitted) {
  const Regression& regression = objective.regression();
  const Index means = regression.count(0);
  const Index others = regression.size() - means;
  MatrixXd information = estimate.run.evaluation.information;
  if (!regression.family().info().isGlm || others > 1 || estimate.variant.logFloor > -kInfinity)
    return information;
  std::vector<double> expected(regression.outcomes().size());
  for (std::size_t i = 0; i < expected.size(); ++i) expected[i] = fitted.moments(i).mean;
  information.topLeftCorner(means, means) =
      objective.informationAt(expected, estimate.run.parameters, estimate.variant)
          .topLeftCorner(means, means);
  information.topRightCorner(means, others).setZero();
  information.bottomLeftCorner(others, means).setZero();
  return information;
}

FitSummary summarise(const Regression& regression, const Coordinates& coordinates, const Maximum& estimate,
                     const MatrixXd& information) {
  const Basis& basis = coordinates.basis();
  const NewtonRun& run = estimate.run;
  const SymmetricSolver solver(information);
  const VectorXd values = basis.unit.cwiseProduct(basis.transform * run.parameters);
  const VectorXd variance = variances(basis.transform, solver);

  FitSummary summary{.iterations = run.iterations, .df = regression.size()};
  summary.edge = estimate.atEdge ? Edge::ZeroMean : dispersionEdge(regression, run);
  std::vector<bool> undetermined = diverging(regression, basis.transform, run);
  const bool flat = flagFlat(regression, estimate, basis, variance, undetermined);
  bool separated = (flat || run.stop == Stop::Receding) && summary.edge == Edge::None;
  if (estimate.atEdge) {
    const std::vector<bool> cells = zeroCells(regression, basis);
    std::copy(cells.begin(), cells.end(), undetermined.begin());
    separated = std::find(cells.begin(), cells.end(), true) != cells.end();
  }
  summary.status = statusOf(estimate, summary.edge, separated, solver.isDefinite());

  summary.coefficients.resize(coordinates.userCount());
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    const bool vanished = estimate.variant.vanished[part];
    if (vanished) summary.vanishedParts.push_back(regression.family().info().parts[part].name);
    for (Index a = regression.first(part); a < regression.first(part + 1); ++a) {
      Coefficient& coefficient = summary.coefficients[coordinates.kept()[a]];
      if (vanished) {
        coefficient = {.withheld = Withheld::Boundary};
      } else if (summary.status == Status::NotConverged) {
        coefficient = {.estimate = values[a], .withheld = Withheld::NotConverged};
      } else if (undetermined[a]) {
        coefficient = {.estimate = values[a],
                       .withheld = separated ? Withheld::Separation : Withheld::Boundary};
      } else if (estimate.atEdge && part == 0 && !separated) {
        coefficient = {.estimate = values[a], .withheld = Withheld::Boundary};
      } else {
        const double se = basis.unit[a] * std::sqrt(variance[a]);
        coefficient = {values[a], se, 2 * normalCdf(-std::abs(values[a]) / se), Withheld::No};
      }
    }
  }
  return summary;
}

}  // namespace qerdf
