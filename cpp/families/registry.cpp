#include "families/registry.hpp"

#include <stdexcept>
#include <string>

namespace qerdf {
namespace {

using Families = std::vector<std::unique_ptr<Family>>;

std::unique_ptr<BaseFamily> countFamily(FamilyInfo entry, const CountBase& base) {
  return std::make_unique<CountFamily>(std::move(entry), base);
}

void addPlainCounts(Families& list) {
  const std::vector<Link> links{Link::Log, Link::Sqrt, Link::Identity};
  list.push_back(countFamily({.name = "poisson",
                              .label = "Poisson",
                              .aliases = {"loglinear"},
                              .neighbours = {{"negbin", "more-spread", "boundary"},
                                             {"negbin1", "more-spread", "boundary"},
                                             {"compois", "either-spread", "interior"},
                                             {"zip", "more-zeros", "boundary"},
                                             {"hurdle-poisson", "fewer-zeros"},
                                             {"truncated-poisson", "no-zeros"}},
                              .links = links,
                              .isGlm = true},
                             poissonBase()));
  list.push_back(countFamily({.name = "negbin",
                              .label = "negative binomial",
                              .aliases = {"nbinom2", "nbinom", "nb", "nb2", "negbin2", "negative.binomial",
                                          "glm.nb", "nbreg", "negbinomial"},
                              .neighbours = {{"negbin1", "other-variance"},
                                             {"compois", "other-variance"},
                                             {"compois", "less-spread"},
                                             {"zinb", "more-zeros", "boundary"},
                                             {"hurdle-negbin", "fewer-zeros"},
                                             {"truncated-negbin", "no-zeros"}},
                              .links = links,
                              .isGlm = true},
                             negbinBase()));
  list.push_back(countFamily({.name = "negbin1",
                              .label = "linear negative binomial",
                              .aliases = {"nbinom1", "nb1", "NBII", "quasipoisson"},
                              .neighbours = {{"negbin", "other-variance"},
                                             {"compois", "other-variance"},
                                             {"compois", "less-spread"},
                                             {"zinb1", "more-zeros", "boundary"},
                                             {"hurdle-negbin", "fewer-zeros"},
                                             {"truncated-negbin", "no-zeros"}}},
                             negbin1Base()));
  list.push_back(countFamily({.name = "compois",
                              .label = "COM-Poisson",
                              .aliases = {"cmp", "com-poisson", "Conway-Maxwell-Poisson", "glm.cmp"},
                              .neighbours = {{"negbin", "other-variance"},
                                             {"negbin1", "other-variance"},
                                             {"negbin", "more-spread"},
                                             {"zinb", "more-zeros"},
                                             {"hurdle-poisson", "fewer-zeros"},
                                             {"truncated-poisson", "no-zeros"}}},
                             compoisBase()));
}

void addBoundedOutcomes(Families& list) {
  const std::vector<Link> links{Link::Logit, Link::Probit, Link::Cloglog};
  list.push_back(binomialFamily(
      {.name = "binomial",
       .label = "binomial",
       .aliases = {"logistic", "logit", "probit", "cloglog", "bernoulli", "binary"},
       .neighbours = {{"betabinomial", "more-spread", "boundary"}, {"zibinomial", "more-zeros", "boundary"}},
       .links = links,
       .isGlm = true}));
  list.push_back(betaBinomialFamily({.name = "betabinomial",
                                     .label = "beta-binomial",
                                     .aliases = {"betabin", "bb", "quasibinomial"},
                                     .neighbours = {{"zibetabinomial", "more-zeros", "boundary"}},
                                     .links = links}));
  list.push_back(inflatedFamily({.name = "zibinomial",
                                 .label = "zero-inflated binomial",
                                 .aliases = {"zib", "zibi", "zibinom"},
                                 .neighbours = {{"zibetabinomial", "more-spread", "boundary"}},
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
                                 .neighbours = {{"zinb", "more-spread", "boundary"},
                                                {"zinb1", "more-spread", "boundary"},
                                                {"zoip", "more-ones", "boundary"},
                                                {"hurdle-poisson", "more-zeros"},
                                                {"hurdle-poisson", "fewer-zeros"},
                                                {"truncated-poisson", "no-zeros"}}},
                                countFamily({}, poissonBase()), 1));
  list.push_back(inflatedFamily(
      {.name = "zinb",
       .label = "zero-inflated negative binomial",
       .aliases = {"zinb2", "zinbinom2", "zero_inflated_negbinomial", "ZeroInflatedNegativeBinomialP"},
       .neighbours = {{"zinb1", "other-variance"},
                      {"hurdle-negbin", "more-zeros"},
                      {"hurdle-negbin", "fewer-zeros"},
                      {"truncated-negbin", "no-zeros"},
                      {"zoip", "more-ones"}}},
      countFamily({}, negbinBase()), 1));
  list.push_back(inflatedFamily({.name = "zinb1",
                                 .label = "zero-inflated linear negative binomial",
                                 .aliases = {"zinbinom1"},
                                 .neighbours = {{"zinb", "other-variance"},
                                                {"hurdle-negbin", "more-zeros"},
                                                {"hurdle-negbin", "fewer-zeros"},
                                                {"truncated-negbin", "no-zeros"},
                                                {"zoip", "more-ones"}}},
                                countFamily({}, negbin1Base()), 1));
  list.push_back(inflatedFamily(
      {.name = "zoip", .label = "zero-one-inflated Poisson", .neighbours = {{"negbin", "more-spread"}}},
      countFamily({}, poissonBase()), 2));
}

void addTruncatedCounts(Families& list) {
  list.push_back(
      hurdleFamily({.name = "hurdle-poisson",
                    .label = "hurdle Poisson",
                    .aliases = {"hurdle"},
                    .neighbours = {{"hurdle-negbin", "more-spread", "boundary"}, {"zoip", "more-ones"}}},
                   poissonBase()));
  list.push_back(hurdleFamily(
      {.name = "hurdle-negbin", .label = "hurdle negative binomial", .aliases = {"hurdle_negbinomial"}},
      negbinBase()));
  list.push_back(truncatedFamily({.name = "truncated-poisson",
                                  .label = "zero-truncated Poisson",
                                  .aliases = {"pospoisson", "tpoisson", "ztp", "TruncatedLFPoisson"},
                                  .neighbours = {{"truncated-negbin", "more-spread", "boundary"}}},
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
