// The family registry, from which the build writes web/contract/generated/registry.ts.

#include "bindings/expose.hpp"
#include "families/registry.hpp"

namespace qerdf::bindings {
namespace {

const char* nameOf(OutcomeKind value) {
  switch (value) {
    case OutcomeKind::Count:
      return "count";
    case OutcomeKind::Binomial:
      return "binomial";
    case OutcomeKind::Ordinal:
      return "ordinal";
  }
  unnamedValue();
}

val registry() {
  return list(allFamilies(), [](const auto& family) {
    const FamilyInfo& info = family->info();
    return object({{"name", text(info.name)},
                   {"label", text(info.label)},
                   {"outcome", val(nameOf(info.outcome))},
                   {"lowest", val(info.lowest)},
                   {"links", list(info.links, [](Link link) { return text(nameOf(link)); })},
                   {"parts", list(info.parts, [](const Part& part) { return text(part.name); })}});
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(families) { expose<registry>("registry"); }

}  // namespace qerdf::bindings
