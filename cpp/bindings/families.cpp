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

val describeNeighbour(const Neighbour& neighbour) {
  return object({{"family", text(neighbour.family)},
                 {"change", text(neighbour.change)},
                 {"nesting", text(neighbour.nesting)}});
}

val describePart(const Part& part) {
  const LimitWords& words = part.limits;
  const val limits = object({{"vanished", text(words.vanished)},
                             {"partly-vanished", text(words.partlyVanished)},
                             {"extreme", text(words.extreme)},
                             {"collapsed", text(words.collapsed)}});
  return object({{"name", text(part.name)},
                 {"title", text(part.title)},
                 {"key", text(part.key)},
                 {"meaning", text(part.meaning)},
                 {"symbol", text(part.symbol)},
                 {"limits", limits}});
}

val describeFamily(const std::unique_ptr<Family>& family) {
  const FamilyInfo& info = family->info();
  return object({{"name", text(info.name)},
                 {"labelInSentence", text(info.label)},
                 {"aliases", list(info.aliases, text)},
                 {"outcome", val(nameOf(info.outcome))},
                 {"lowest", val(info.lowest)},
                 {"isHurdle", val(info.isHurdle)},
                 {"links", list(info.links, [](Link link) { return text(nameOf(link)); })},
                 {"partInfo", list(info.parts, describePart)},
                 {"neighbours", list(info.neighbours, describeNeighbour)}});
}

val registry() { return list(allFamilies(), describeFamily); }

}  // namespace

EMSCRIPTEN_BINDINGS(families) { expose<registry>("registry"); }

}  // namespace qerdf::bindings
