#pragma once

#include <memory>

#include "fit/mixed/modes.hpp"
#include "fit/mixed/shift_rules.hpp"

// Each row's distribution given all the other rows. One repeat of a row is taken out, and its others stay.
// A row of weight 0 is thus predicted from all the rest, and from the population if its group has no others.
namespace qerdf {

/// `modes` must be at these parameters.
std::unique_ptr<RowDistributions> leaveOneOut(Modes& modes, const VectorXd& parameters,
                                              VanishedParts vanished);

/// Each row's shift given the others, by one of the two methods below.
ShiftRules shiftsGivenOthers(Modes& modes, const ShiftedRows& rows);

/// For one scalar effect per group: exact, by quadrature.
ShiftRules integrateGroups(Modes& modes, const ShiftedRows& rows);

/// For any terms: normal, by expectation propagation.
ShiftRules propagateExpectations(Modes& modes, const ShiftedRows& rows);

}  // namespace qerdf
