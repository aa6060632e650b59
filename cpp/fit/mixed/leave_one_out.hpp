#pragma once

#include <memory>

#include "fit/mixed/modes.hpp"
#include "fit/mixed/shift_rules.hpp"

// Each row's distribution given all the other rows. One repeat of a row is taken out, and its others stay.
// A row of weight 0 is thus predicted from all the rest, and from the population if its group has no others.
namespace qerdf {

/// At the parameters where `modes` were found.
std::unique_ptr<RowDistributions> leaveOneOut(Modes& modes);

/// Each row's shift given the others, by quadrature for one independent scalar effect, and otherwise by
/// expectation propagation.
ShiftRules shiftsGivenOthers(Modes& modes, const ShiftedRows& rows);

/// For one scalar effect per group: exact, by quadrature.
ShiftRules integrateGroups(Modes& modes, const ShiftedRows& rows);

}  // namespace qerdf
