#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "families/count_family.hpp"

namespace qerdf {

/// Every family. The build copies this list for the API, the page and the command line.
const std::vector<std::unique_ptr<Family>>& allFamilies();

/// Both throw std::invalid_argument for a name that is not listed.
const Family& familyNamed(std::string_view name);
Link linkNamed(const Family& family, std::string_view name);

// Each is defined in a file of its own.
const CountBase& poissonBase();
const CountBase& negbinBase();
const CountBase& negbin1Base();
const CountBase& compoisBase();

// Each of these completes the registry's entry.
std::unique_ptr<BaseFamily> binomialFamily(FamilyInfo entry);
std::unique_ptr<BaseFamily> betaBinomialFamily(FamilyInfo entry);
std::unique_ptr<Family> ordinalFamily(FamilyInfo entry);
/// `points` is 1 for extra zeros, and 2 for extra zeros and ones.
std::unique_ptr<Family> inflatedFamily(FamilyInfo entry, std::unique_ptr<BaseFamily> base,
                                       std::size_t points);
std::unique_ptr<Family> truncatedFamily(FamilyInfo entry, const CountBase& base);
std::unique_ptr<Family> hurdleFamily(FamilyInfo entry, const CountBase& base);

}  // namespace qerdf
