#include "checks/replicates.hpp"

#include <algorithm>
#include <cmath>

#include "checks/resample.hpp"
#include "math/error.hpp"
#include "qerdf/distance.hpp"

namespace qerdf {
namespace {

/// Null if the refit fails.
std::unique_ptr<RowDistributions> tryRefit(const Model& model, Dataset& data) {
  try {
    return model.refit(data);
  } catch (const ModelError&) {
    return nullptr;
  }
}

}  // namespace

std::vector<double> bootstrapReplicate(const Model& model, const ReplicateSettings& settings,
                                       std::uint32_t index) {
  std::vector<double> record(kBootstrapStatistics + settings.s.size(), kMissing);
  Random random(settings.seed, Purpose::Bootstrap, index);
  Dataset data = bootstrapRows(model.data(), random);
  const auto refitted = tryRefit(model, data);
  if (!refitted) return record;

  const auto [curve, cells] =
      curveAndCells({*refitted, data.outcomes}, settings.s, settings.kernel, settings.bandwidth);
  record[0] = l2Distance(cells).value;
  record[1] = l2Distance(cells, settings.sharedCells).value;
  std::copy(curve.u.begin(), curve.u.end(), record.begin() + kBootstrapStatistics);
  return record;
}

std::vector<double> testReplicate(const Model& model, const ReplicateSettings& settings,
                                  std::uint32_t index) {
  std::vector<double> record(allStatistics().size() + settings.s.size(), kMissing);
  Random random(settings.seed, Purpose::Test, index);
  Dataset data = simulateOutcomes(model, random);
  const auto refitted = tryRefit(model, data);
  if (!refitted) return record;

  const Sample sample{*refitted, data.outcomes};
  const Statistics statistics = testStatistics(sample, settings.range);
  if (std::any_of(statistics.begin(), statistics.end(), [](double value) { return std::isnan(value); }))
    return record;
  const Curve curve = computeCurve(sample, settings.s, settings.kernel, settings.bandwidth);
  std::copy(curve.u.begin(), curve.u.end(), std::copy(statistics.begin(), statistics.end(), record.begin()));
  return record;
}

}  // namespace qerdf
