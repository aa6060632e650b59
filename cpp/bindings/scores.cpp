// How well a model predicts rows that it was not fitted to.

#include "checks/scores.hpp"

#include "bindings/expose.hpp"

namespace qerdf::bindings {
namespace {

val describe(const Estimated& estimated) {
  return object({{"value", val(estimated.value)}, {"se", val(estimated.se)}});
}

val scores(const Model& model, const val& robust) {
  const Scores found =
      computeScores(model, robust.isUndefined() ? std::nullopt : std::optional(readGroups(robust)));
  return object({{"logScore", val(found.logScore)},
                 {"intercept", describe(found.calibration.intercept)},
                 {"slope", describe(found.calibration.slope)},
                 {"certainRows", val(found.calibration.certainRows)},
                 {"brier", val(found.brier)},
                 {"auc", val(found.auc)}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(scores) { expose<scores>("scores"); }

}  // namespace qerdf::bindings
