#pragma once

#include <string_view>
#include <vector>

#include "families/links.hpp"

// What the registry says of a family. The build copies it for the API, the page and the command.
namespace qerdf {

enum class OutcomeKind { Count, Binomial, Ordinal };

/// What users are told when a part's predictor runs to an infinity. Empty where it cannot.
struct LimitWords {
  /// The whole part has vanished. Completes "The data show ...".
  std::string_view vanished;
  /// Sentences for a dispersion that vanishes in some rows only, that runs the other way, and that does
  /// so while it takes the mean to 0.
  std::string_view partlyVanished;
  std::string_view extreme;
  std::string_view collapsed;
};

/// One linear predictor of a family.
struct Part {
  std::string_view name;
  /// +1 or -1: the infinity at which the part vanishes and leaves a simpler model. 0: there is none.
  int vanishesAt = 0;
  /// The heading of its coefficients.
  std::string_view title;
  /// The key of `predictions` that supplies it, and what that value is.
  std::string_view key;
  std::string_view meaning;
  /// A dispersion's letter. Its predictor is the log of it.
  std::string_view symbol;
  LimitWords limits;
};

constexpr std::string_view kDispersion = "dispersion";

constexpr Part meanPart(std::string_view meaning) {
  return {.name = "mean", .title = "Mean", .key = "mean", .meaning = meaning};
}

/// The core only passes these on. web/contract/families.ts lists the words, and its type check holds them.
struct Neighbour {
  std::string_view family;
  /// What it can do that this family cannot.
  std::string_view change;
  /// Where this family lies within it.
  std::string_view nesting = "none";
};

struct FamilyInfo {
  std::string_view name;
  /// As it stands inside a sentence.
  std::string_view label;
  /// What other tools call it.
  std::vector<std::string_view> aliases;
  /// The families one step away, in order of preference.
  std::vector<Neighbour> neighbours;
  /// The first is the default.
  std::vector<Link> links{Link::Log};
  /// Standard errors of the mean come from the expected information, as in R's glm, when no other part
  /// has covariates.
  bool isGlm = false;

  // The registry's entry gives the above, and the family's own file the rest.
  OutcomeKind outcome = OutcomeKind::Count;
  double lowest = 0;
  std::vector<Part> parts;
  /// The likelihood may have several maxima.
  bool isMixture = false;
  /// The zero part is about a count above zero, not about an extra zero.
  bool isHurdle = false;

  [[nodiscard]] std::size_t meanPart() const { return outcome == OutcomeKind::Ordinal ? 1 : 0; }
};

}  // namespace qerdf
