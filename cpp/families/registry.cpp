#include "families/registry.hpp"

#include <stdexcept>
#include <string>

namespace qerdf {

const std::vector<std::unique_ptr<Family>>& allFamilies() {
  static const auto families = [] {
    constexpr CountBase kPoisson = CountBase::Poisson;
    constexpr CountBase kNegbin = CountBase::NegativeBinomial;
    std::vector<std::unique_ptr<Family>> list;
    list.push_back(std::make_unique<CountFamily>("poisson", "Poisson", kPoisson));
    list.push_back(std::make_unique<CountFamily>("negbin", "Negative binomial", kNegbin));
    list.push_back(binomialFamily());
    list.push_back(ordinalFamily());
    list.push_back(inflatedFamily("zip", "Zero-inflated Poisson", kPoisson, 1));
    list.push_back(inflatedFamily("zinb", "Zero-inflated negative binomial", kNegbin, 1));
    list.push_back(inflatedFamily("zoip", "Zero-one-inflated Poisson", kPoisson, 2));
    list.push_back(hurdleFamily("hurdle-poisson", "Hurdle Poisson", kPoisson));
    list.push_back(hurdleFamily("hurdle-negbin", "Hurdle negative binomial", kNegbin));
    list.push_back(truncatedFamily("truncated-poisson", "Zero-truncated Poisson", kPoisson));
    list.push_back(truncatedFamily("truncated-negbin", "Zero-truncated negative binomial", kNegbin));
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
