#pragma once

#include "fit/model.hpp"
#include "math/random.hpp"

namespace qerdf {

/// As many groups as there are, drawn with replacement, with all their rows. `groups` has a code for each of
/// the problem's own rows; one of -1 is a group by itself. In each random term that is nested in the groups,
/// a group drawn twice becomes two.
Dataset bootstrapGroups(const Model& model, const std::vector<std::int32_t>& groups, Random& random);

/// For each of the problem's own rows, its outermost random group. Empty if there are none, or they are
/// crossed, or one series or field links them all.
std::vector<std::int32_t> outermostCodes(const Model& model);

}  // namespace qerdf
