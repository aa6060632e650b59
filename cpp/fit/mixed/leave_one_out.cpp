#include "fit/mixed/leave_one_out.hpp"

#include <utility>

#include "fit/mixed/mixture_rows.hpp"

namespace qerdf {

std::unique_ptr<RowDistributions> leaveOneOut(Modes& modes, const VectorXd& parameters,
                                              VanishedParts vanished) {
  const Regression& regression = modes.conditional.objective().regression();
  bool varies = false;
  for (Index j = regression.size(); j < parameters.size(); ++j)
    varies = varies || parameters[j] * parameters[j] > kCertainShift;
  if (!varies) return regression.distributions(parameters, vanished);

  ShiftedRows rows(regression, parameters, vanished);
  ShiftRules rules = shiftsGivenOthers(modes, rows);
  return std::make_unique<MixtureRows>(std::move(rows), std::move(rules), regression.outcomes().size());
}

ShiftRules shiftsGivenOthers(Modes& modes, const ShiftedRows& rows) {
  return modes.groupings.slots().size() == 1 ? integrateGroups(modes, rows)
                                             : propagateExpectations(modes, rows);
}

}  // namespace qerdf
