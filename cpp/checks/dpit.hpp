#pragma once

#include <vector>

#include "distributions/distribution.hpp"

namespace qerdf {

/// The double probability integral transform residuals of Yang (2024): with t = F(y | x), the mean over
/// the other rows of their largest grid point at or below t.
///
/// To keep cost linear and every residual finite:
/// - with over 2,048 rows, a stretch of grid that holds no landmark counts as t less half a step;
/// - beyond 1e-9 in either tail, a residual's tail is taken to shrink in proportion to the row's own;
/// - a residual of exactly 0 or 1, which no other row reaches, takes in the row's own share.
std::vector<LogTails> dpitResiduals(Sample sample);

}  // namespace qerdf
