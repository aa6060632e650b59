#pragma once

#include <cstddef>

// What decides that the data have a fault. The thresholds of all other diagnoses are in web/base/thresholds.
namespace qerdf::heap {

/// A smaller heap at the largest count is common by chance.
constexpr double kLeastRows = 5;
/// The heap must be this many times what the model expects, so that it matters, and this many standard
/// deviations above that, so that it is no chance.
constexpr double kLeastExcess = 1.3;
constexpr double kLeastZ = 3;
/// The chance of seeing no row beyond the heap, when this many are expected, is 5%.
constexpr double kMissedRows = 3;
/// A heap towers if it is twice the next count's, and this many standard deviations above that.
constexpr double kToweringZ = 2;

}  // namespace qerdf::heap

namespace qerdf::outlying {

/// More rows than this share, or than this number, are a tail and no slips.
constexpr double kMostShare = 0.01;
constexpr double kMost = 20;
/// In a small table so many may be outliers all the same, up to this share of it.
constexpr std::size_t kFew = 3;
constexpr double kMostShareOfFew = 0.1;
/// A suspect is so extreme that a right model gives its like in one table of this many.
constexpr double kOneTableIn = 20;

/// Ratios of the least surprise among the outliers to the greatest among the rest. A fit bends toward
/// outliers and hides them, so among few rows suspects need less. They are convicted under a fit to the rest.
constexpr double kFewRows = 2000;
constexpr double kSuspect = 1.7;
constexpr double kApartFromFittingRest = 2.5;
constexpr double kApartFromAnyRest = 10;
/// The rest fit unless their dispersion is over this by so many standard errors.
constexpr double kFittingDispersion = 1.05;
constexpr double kFittingZ = 3;
/// An outlier is off by this factor: from its mean, or beyond the worst of a rest that does not fit.
constexpr double kFurtherOff = 2;
/// A count that is this many times all others is suspect under any fit.
constexpr double kDwarfs = 100;

}  // namespace qerdf::outlying

namespace qerdf::sampling {

/// Patterns with several outcomes must be under this share of what frequencies would give, which a mere
/// misfit seldom does, and short of it by this many standard deviations.
constexpr double kMostVariedShare = 0.5;
constexpr double kVariedZ = 4;

/// With smaller weights, or fewer degrees of freedom, the slope cannot tell a table from a sample.
constexpr double kLeastTypicalWeight = 5;
constexpr double kLeastFreedom = 50;
/// In a table an outcome has fewer rows only where its frequencies are near 1. That bounds the slope from
/// below, even for an outcome with one row in this many. The bound is capped, and must be missed by so many
/// standard errors.
constexpr double kRarestOutcome = 400;
constexpr double kMostSlopeAsked = 0.6;
constexpr double kSlopeZ = 2;

}  // namespace qerdf::sampling

namespace qerdf::spread {

/// Below this Pearson dispersion there is no excess to explain.
constexpr double kLeastDispersion = 1.05;

}  // namespace qerdf::spread
