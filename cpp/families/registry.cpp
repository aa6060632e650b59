#include "families/registry.hpp"

#include <stdexcept>
#include <string>

namespace qerdf {
namespace {

using Families = std::vector<std::unique_ptr<Family>>;

constexpr Nesting kBoundary = Nesting::Boundary;

std::unique_ptr<BaseFamily> countFamily(FamilyInfo entry, const CountBase& base) {
  return std::make_unique<CountFamily>(std::move(entry), base);
}

void addPlainCounts(Families& list) {
  const std::vector<Link> links{Link::Log, Link::Sqrt, Link::Identity};
  list.push_back(countFamily({.name = "poisson",
                              .label = "Poisson",
                              .aliases = {"loglinear"},
                              .neighbours = {{"negbin", Change::MoreSpread, kBoundary},
                                             {"negbin1", Change::MoreSpread, kBoundary},
                                             {"compois", Change::EitherSpread, Nesting::Interior},
                                             {"zip", Change::MoreZeros, kBoundary},
                                             {"hurdle-poisson", Change::FewerZeros},
                                             {"truncated-poisson", Change::NoZeros}},
                              .links = links,
                              .isGlm = true},
                             poissonBase()));
  list.push_back(countFamily({.name = "negbin",
                              .label = "negative binomial",
                              .aliases = {"nbinom2", "nbinom", "nb", "nb2", "negbin2", "negative.binomial",
                                          "glm.nb", "nbreg", "negbinomial"},
                              .neighbours = {{"negbin1", Change::OtherVariance},
                                             {"compois", Change::OtherVariance},
                                             {"compois", Change::LessSpread},
                                             {"zinb", Change::MoreZeros, kBoundary},
                                             {"hurdle-negbin", Change::FewerZeros},
                                             {"truncated-negbin", Change::NoZeros}},
                              .links = links,
                              .isGlm = true},
                             negbinBase()));
  list.push_back(countFamily({.name = "negbin1",
                              .label = "linear negative binomial",
                              .aliases = {"nbinom1", "nb1", "NBII", "quasipoisson"},
                              .neighbours = {{"negbin", Change::OtherVariance},
                                             {"compois", Change::OtherVariance},
                                             {"compois", Change::LessSpread},
                                             {"zinb1", Change::MoreZeros, kBoundary},
                                             {"hurdle-negbin", Change::FewerZeros},
                                             {"truncated-negbin", Change::NoZeros}}},
                             negbin1Base()));
  list.push_back(countFamily({.name = "compois",
                              .label = "COM-Poisson",
                              .aliases = {"cmp", "com-poisson", "Conway-Maxwell-Poisson", "glm.cmp"},
                              .neighbours = {{"negbin", Change::OtherVariance},
                                             {"negbin1", Change::OtherVariance},
                                             {"negbin", Change::MoreSpread},
                                             {"zinb", Change::MoreZeros},
                                             {"hurdle-poisson", Change::FewerZeros},
                                             {"truncated-poisson", Change::NoZeros}}},
                             compoisBase()));
}

void addBoundedOutcomes(Families& list) {
  const std::vector<Link> links{Link::Logit, Link::Probit, Link::Cloglog};
  list.push_back(binomialFamily({.name = "binomial",
                                 .label = "binomial",
                                 .aliases = {"logistic", "logit", "probit", "cloglog", "bernoulli", "binary"},
                                 .neighbours = {{"betabinomial", Change::MoreSpread, kBoundary},
                                                {"zibinomial", Change::MoreZeros, kBoundary}},
                                 .links = links,
                                 .isGlm = true}));
  list.push_back(betaBinomialFamily({.name = "betabinomial",
                                     .label = "beta-binomial",
                                     .aliases = {"betabin", "bb", "quasibinomial"},
                                     .neighbours = {{"zibetabinomial", Change::MoreZeros, kBoundary}},
                                     .links = links}));
  list.push_back(inflatedFamily({.name = "zibinomial",
                                 .label = "zero-inflated binomial",
                                 .aliases = {"zib", "zibi", "zibinom"},
                                 .neighbours = {{"zibetabinomial", Change::MoreSpread, kBoundary}},
                                 .links = links},
                                binomialFamily({}), 1));
  list.push_back(inflatedFamily({.name = "zibetabinomial",
                                 .label = "zero-inflated beta-binomial",
                                 .aliases = {"zibb", "zibetabin"},
                                 .links = links},
                                betaBinomialFamily({}), 1));
  list.push_back(ordinalFamily({.name = "ordinal",
                                .label = "ordinal",
                                .aliases = {"polr", "clm", "clmm", "cumulative", "ologit", "oprobit", "ocat",
                                            "ordered", "OrderedModel"},
                                .links = links}));
}

void addInflatedCounts(Families& list) {
  list.push_back(inflatedFamily({.name = "zip",
                                 .label = "zero-inflated Poisson",
                                 .aliases = {"zeroinfl", "zipoisson"},
                                 .neighbours = {{"zinb", Change::MoreSpread, kBoundary},
                                                {"zinb1", Change::MoreSpread, kBoundary},
                                                {"zoip", Change::MoreOnes, kBoundary},
                                                {"hurdle-poisson", Change::MoreZeros},
                                                {"hurdle-poisson", Change::FewerZeros},
                                                {"truncated-poisson", Change::NoZeros}}},
                                countFamily({}, poissonBase()), 1));
  list.push_back(inflatedFamily(
      {.name = "zinb",
       .label = "zero-inflated negative binomial",
       .aliases = {"zinb2", "zinbinom2", "zero_inflated_negbinomial", "ZeroInflatedNegativeBinomialP"},
       .neighbours = {{"zinb1", Change::OtherVariance},
                      {"hurdle-negbin", Change::MoreZeros},
                      {"hurdle-negbin", Change::FewerZeros},
                      {"truncated-negbin", Change::NoZeros},
                      {"zoip", Change::MoreOnes}}},
      countFamily({}, negbinBase()), 1));
  list.push_back(inflatedFamily({.name = "zinb1",
                                 .label = "zero-inflated linear negative binomial",
                                 .aliases = {"zinbinom1"},
                                 .neighbours = {{"zinb", Change::OtherVariance},
                                                {"hurdle-negbin", Change::MoreZeros},
                                                {"hurdle-negbin", Change::FewerZeros},
                                                {"truncated-negbin", Change::NoZeros},
                                                {"zoip", Change::MoreOnes}}},
                                countFamily({}, negbin1Base()), 1));
  list.push_back(inflatedFamily(
      {.name = "zoip", .label = "zero-one-inflated Poisson", .neighbours = {{"negbin", Change::MoreSpread}}},
      countFamily({}, poissonBase()), 2));
}

void addTruncatedCounts(Families& list) {
  list.push_back(hurdleFamily(
      {.name = "hurdle-poisson",
       .label = "hurdle Poisson",
       .aliases = {"hurdle"},
       .neighbours = {{"hurdle-negbin", Change::MoreSpread, kBoundary}, {"zoip", Change::MoreOnes}}},
      poissonBase()));
  list.push_back(hurdleFamily(
      {.name = "hurdle-negbin", .label = "hurdle negative binomial", .aliases = {"hurdle_negbinomial"}},
      negbinBase()));
  list.push_back(truncatedFamily({.name = "truncated-poisson",
                                  .label = "zero-truncated Poisson",
                                  .aliases = {"pospoisson", "tpoisson", "ztp", "TruncatedLFPoisson"},
                                  .neighbours = {{"truncated-negbin", Change::MoreSpread, kBoundary}}},
                                 poissonBase()));
  list.push_back(truncatedFamily({.name = "truncated-negbin",
                                  .label = "zero-truncated negative binomial",
                                  .aliases = {"truncated_nbinom2", "posnegbinomial", "tnbreg", "ztnb"}},
                                 negbinBase()));
}

}  // namespace

const Families& allFamilies() {
  static const Families families = [] {
    Families list;
    addPlainCounts(list);
    addBoundedOutcomes(list);
    addInflatedCounts(list);
    addTruncatedCounts(list);
    return list;
  }();
  return families;
}

const Family& familyNamed(std::string_view name) {
  for (const auto& family : allFamilies()) {
    if (family->info().name == name) return *family;
  }
  throw std::invalid_argument("There is no family " + std::string(name));
}

Link linkNamed(const Family& family, std::string_view name) {
  for (const Link link : family.info().links) {
    if (nameOf(link) == name) return link;
  }
  throw std::invalid_argument("The family has no link " + std::string(name));
}

}  // namespace qerdf
