#pragma once

#include <vector>

#include "distributions/distribution.hpp"

namespace qerdf {

struct CountCell {
  double from;
  /// Inclusive; infinite for the last cell of unbounded counts.
  double to;
  double observed;
  double expected;
};

struct CountTable {
  std::vector<CountCell> cells;
  double chiSquare = 0;
};

/// Observed against expected outcomes: 0 to 18 and "19 or more", or all of a short finite support, or
/// about 20 bins of large counts. Cells that expect under 1 are pooled.
CountTable countTable(Sample sample);

}  // namespace qerdf
