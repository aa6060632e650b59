#include "fit/mixed/leave_one_out/leave_one_out.hpp"

#include <algorithm>
#include <utility>

#include "fit/mixed/leave_one_out/mixture_rows.hpp"
#include "fit/mixed/leave_one_out/sites.hpp"

namespace qerdf {
namespace {

// In variances of a row's Zb without it: how far an outlier moves that Zb.
constexpr double kOutlying = 16;

/// The worst of each block, if it has any. They share no effect, and so can be taken out together.
Indices outliersOf(const Modes& modes, const NormalPosterior& posterior, const QuadratureRules& rules) {
  std::vector<double> worst(modes.groupings.blocks(), kOutlying);
  Indices rowOf(worst.size());
  for (std::uint32_t row = 0; row < posterior.sites.size(); ++row) {
    const Gaussian cavity = posterior.sites[row].cavity(posterior.zb[row]);
    const auto moveTo = [&](double mean) {
      return (mean - posterior.zb[row].mean) * (mean - posterior.zb[row].mean) / cavity.variance;
    };
    if (modes.conditional.weights()[row] != 1 || !(moveTo(cavity.mean) > 1)) continue;
    // The sites understate the move, and so far from them the correction may overstate it.
    const double move = std::max(moveTo(cavity.mean), moveTo(rules.moments(row).mean));
    const std::size_t block = modes.groupings.blockOfRow(row);
    if (!(move > worst[block])) continue;
    worst[block] = move;
    rowOf[block] = row;
  }
  Indices outliers;
  for (std::size_t block = 0; block < worst.size(); ++block) {
    if (worst[block] > kOutlying) outliers.push_back(rowOf[block]);
  }
  return outliers;
}

/// An outlier has drawn all the other sites toward itself, so they are found anew without it.
void redoOutliers(const Modes& modes, const Indices& outliers, const ConditionalRows& rows,
                  QuadratureRules& rules) {
  const Regression& whole = modes.conditional.objective().regression();
  Dataset others = whole.data();
  std::vector<double> seen(rows.size(), kMissing);
  for (const std::uint32_t row : outliers) {
    others.outcomes.weight[row] = 0;
    seen[row] = modes.zb[row];
  }
  const Regression regression(whole.family(), whole.link(), others);
  const Objective objective(regression);
  Modes without(objective, others.random);
  without.effects = modes.effects;
  if (without.find(modes.parameters, modes.vanished))
    setCorrectedRules(without, propagateExpectations(without), rows, seen, rules);
}

QuadratureRules byPropagation(Modes& modes, const ConditionalRows& rows) {
  const NormalPosterior posterior = propagateExpectations(modes);
  QuadratureRules rules(rows.size());
  setCorrectedRules(modes, posterior, rows, modes.zb, rules);
  // The sites borrowed the precision.
  modes.precision.factor(modes.weights());
  if (const Indices outliers = outliersOf(modes, posterior, rules); !outliers.empty())
    redoOutliers(modes, outliers, rows, rules);
  return rules;
}

}  // namespace

std::unique_ptr<RowDistributions> leaveOneOut(Modes& modes) {
  const VectorXd& parameters = modes.parameters;
  const Regression& regression = modes.conditional.objective().regression();
  bool varies = false;
  for (Index j = regression.size(); j < regression.size() + static_cast<Index>(modes.groupings.lambdaSize());
       ++j)
    varies = varies || parameters[j] * parameters[j] > kCertainZb;
  if (!varies) return regression.distributions(parameters, modes.vanished);

  ConditionalRows rows(regression, parameters, modes.vanished);
  QuadratureRules rules = zbGivenOthers(modes, rows);
  return std::make_unique<MixtureRows>(std::move(rows), std::move(rules), regression.outcomes().size());
}

QuadratureRules zbGivenOthers(Modes& modes, const ConditionalRows& rows) {
  const bool isScalar = modes.groupings.slots().size() == 1 && modes.groupings.prior().fields().empty();
  return isScalar ? integrateGroups(modes, rows) : byPropagation(modes, rows);
}

}  // namespace qerdf
