#pragma once

#include "distributions/base_count.hpp"
#include "distributions/walked_rows.hpp"

namespace qerdf {

/// Poisson, negative binomial or binomial rows.
using CountRows = WalkedRows<BaseCount>;
extern template class WalkedRows<BaseCount>;

}  // namespace qerdf
