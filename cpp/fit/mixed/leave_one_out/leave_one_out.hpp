#pragma once

#include <memory>

#include "fit/mixed/leave_one_out/quadrature_rules.hpp"
#include "fit/mixed/modes.hpp"

// Each row's distribution given all the other rows (cf. Vehtari et al., JMLR, 2016). One repeat of a row is
// taken out, and its others stay. A row of weight 0 is thus predicted from all the rest, and from the
// population if its group has no others.
namespace qerdf {

/// At the parameters where `modes` were found.
std::unique_ptr<RowDistributions> leaveOneOut(Modes& modes);

/// Each row's Zb given the others, by quadrature for one independent scalar effect, and otherwise by
/// expectation propagation.
QuadratureRules zbGivenOthers(Modes& modes, const ConditionalRows& rows);

/// For one scalar effect per group: exact, by quadrature.
QuadratureRules integrateGroups(Modes& modes, const ConditionalRows& rows);

}  // namespace qerdf
