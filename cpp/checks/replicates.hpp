#pragma once

#include <cstdint>
#include <vector>

#include "checks/statistics.hpp"
#include "fit/model.hpp"
#include "qerdf/kernel.hpp"

namespace qerdf {

/// What the observed analysis fixes for all its replicates.
struct ReplicateSettings {
  std::uint32_t seed = 1;
  Kernel kernel = Kernel::Epanechnikov;
  double bandwidth = 0;
  std::vector<double> s;
  /// Test only.
  TestRange range;
  /// Bootstrap only: the cluster of each of the problem's own rows, or none.
  std::vector<std::int32_t> clusters;
};

// A replicate is a flat record, so that workers can pass batches of them as one array: its statistics,
// then the curve at `s`. A failed refit leaves it all NaN. It depends on the seed and its index alone.

/// Its statistics are the curve at distanceCells(), so that any stretch can be measured afterwards.
std::vector<double> bootstrapReplicate(const Model& model, const ReplicateSettings& settings,
                                       std::uint32_t index);
std::vector<double> testReplicate(const Model& model, const ReplicateSettings& settings, std::uint32_t index);

}  // namespace qerdf
