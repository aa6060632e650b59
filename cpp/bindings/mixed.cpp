// A mixed model's effect in each group.

#include "bindings/expose.hpp"
#include "fit/mixed/mixed_model.hpp"

namespace qerdf::bindings {
namespace {

val groupEffects(const Model& model) {
  val all = val::array();
  for (std::size_t term = 0; term < model.data().random.size(); ++term) {
    for (const GroupEffects& effects : model.solution().randomEffects()->groupEffects(term))
      all.call<void>("push", object({{"effect", numbers(effects.mode)}, {"sd", numbers(effects.sd)}}));
  }
  return all;
}

}  // namespace

EMSCRIPTEN_BINDINGS(mixed) { expose<groupEffects>("groupEffects"); }

}  // namespace qerdf::bindings
