#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

namespace qerdf {

/// log(Gamma(y + theta) / (Gamma(theta) theta^y)), the sum over j < y of log(1 + j / theta), with its
/// derivatives in log theta. Unlike a difference of log-gamma values, it is accurate as theta grows.
struct RisingTerms {
  double value = 0;
  double first = 0;
  double second = 0;
};

constexpr double kSummedTerms = 16;

/// For y up to kSummedTerms.
RisingTerms summedTerms(double y, double theta);
/// Extends the first kSummedTerms terms to y by Stirling's series.
RisingTerms extendedTerms(RisingTerms terms, double y, double theta);

/// Most models have one theta and few distinct small counts, so each sum is kept while theta lasts.
class RisingCache {
 public:
  RisingTerms at(double y, double theta) {
    const double summed = std::min(y, kSummedTerms);
    Entry& entry = entries_[static_cast<int>(summed)];
    if (entry.theta != theta) entry = {theta, y < 2 ? RisingTerms{} : summedTerms(summed, theta)};
    return y > summed ? extendedTerms(entry.terms, y, theta) : entry.terms;
  }

 private:
  struct Entry {
    double theta = -1;
    RisingTerms terms;
  };
  std::array<Entry, static_cast<std::size_t>(kSummedTerms) + 1> entries_;
};

}  // namespace qerdf
