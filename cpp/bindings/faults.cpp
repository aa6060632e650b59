// Faults of the data that the reading must know of.

#include "checks/faults/faults.hpp"

#include "bindings/expose.hpp"

namespace qerdf::bindings {
namespace {

/// One entry for each of the problem's rows.
val describeOutliers(const Model& model, const Outliers& outliers) {
  val rows = val::array();
  for (std::size_t i = 0; i < outliers.rows.size(); ++i) {
    for (const std::uint32_t row : model.sourceRows({outliers.rows[i]}))
      rows.call<void>("push", object({{"row", val(row)}, {"mean", val(outliers.means[i])}}));
  }
  return object({{"rows", rows}, {"restDispersion", val(outliers.restDispersion)}});
}

val describeCeiling(const Ceiling& ceiling) {
  return object({{"value", val(ceiling.value)},
                 {"observed", val(ceiling.observed)},
                 {"expected", val(ceiling.expected)},
                 {"next", val(ceiling.next)}});
}

val faults(const Model& model) {
  const std::optional<Outliers> outliers = findOutliers(model);
  const std::optional<Ceiling> ceiling = findCeiling(model.sample());
  return object({{"outliers", outliers ? describeOutliers(model, *outliers) : val::null()},
                 {"ceiling", ceiling ? describeCeiling(*ceiling) : val::null()},
                 {"zerosOverSpread", val(zerosOverSpread(model.sample()))},
                 {"samplingWeights", val(hasSamplingWeights(model))},
                 {"freeFigures", val(freeFigures(model))}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(faults) { expose<faults>("faults"); }

}  // namespace qerdf::bindings
