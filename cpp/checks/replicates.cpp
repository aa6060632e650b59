#include "checks/replicates.hpp"

#include <algorithm>
#include <cmath>

#include "checks/resample.hpp"
#include "checks/resample_groups.hpp"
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

/// Simulated data scatter around the diagonal. Their scatter is moved to the observed curve, where the bands
/// of resampled data would lie.
CurveAndCells aroundObserved(Sample observed, Sample simulated, const ReplicateSettings& settings) {
  std::vector<double> s = settings.s;
  extend(s, distanceCells());
  Curve curve = computeCurve(observed, s, settings.kernel, settings.bandwidth);
  const Curve drawn = computeCurve(simulated, s, settings.kernel, settings.bandwidth);
  for (std::size_t i = 0; i < s.size(); ++i)
    curve.u[i] = std::clamp(curve.u[i] + drawn.u[i] - drawn.expected[i], 0.0, 1.0);
  return {curve.slice(0, settings.s.size()), curve.slice(settings.s.size(), distanceCells().size()).u};
}

}  // namespace

std::vector<double> bootstrapReplicate(const Model& model, const ReplicateSettings& settings,
                                       std::uint32_t index) {
  std::vector<double> record(distanceCells().size() + settings.s.size(), kMissing);
  Random random(settings.seed, Purpose::Bootstrap, index);
  const std::vector<std::int32_t> groups =
      settings.clusters.empty() ? outermostCodes(model) : settings.clusters;
  const bool crossed = groups.empty() && !model.data().random.empty();
  Dataset data = crossed ? simulateOutcomes(model, random)
                         : (groups.empty() ? bootstrapRows(model.data(), random)
                                           : bootstrapGroups(model, groups, random));
  const auto refitted = tryRefit(model, data);
  if (!refitted) return record;

  const Sample sample{*refitted, data.outcomes};
  const auto [curve, cells] = crossed
                                  ? aroundObserved(model.sample(), sample, settings)
                                  : curveAndCells(sample, settings.s, settings.kernel, settings.bandwidth);
  std::copy(curve.u.begin(), curve.u.end(), std::copy(cells.begin(), cells.end(), record.begin()));
  return record;
}

std::vector<double> testReplicate(const Model& model, const ReplicateSettings& settings,
                                  std::uint32_t index) {
  std::vector<double> record(allStatistics().size() + settings.s.size(), kMissing);
  Random random(settings.seed, Purpose::Test, index);
  Dataset data = simulateOutcomes(model, random);
  const auto refitted = tryRefit(model, data);
  if (!refitted) return record;

  const auto [statistics, u] = statisticsAndCurve({*refitted, data.outcomes}, settings.range, settings.s,
                                                  settings.kernel, settings.bandwidth);
  if (std::any_of(statistics.begin(), statistics.end(), [](double value) { return std::isnan(value); }))
    return record;
  std::copy(u.begin(), u.end(), std::copy(statistics.begin(), statistics.end(), record.begin()));
  return record;
}

}  // namespace qerdf
