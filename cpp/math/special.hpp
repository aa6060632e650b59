#pragma once

#include <limits>

namespace qerdf {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// A value that does not exist. It reaches users as `null`.
constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();
constexpr double kLogRootTwoPi = 0.91893853320467274178;

/// log(exp(a) + exp(b)).
double logSum(double a, double b);

/// log(1 - exp(x)) for x <= 0.
double logComplement(double x);

double logFactorial(double k);

/// log Gamma(x + 1) less Stirling's formula (x + 1/2) log x - x + log sqrt(2 pi).
double stirlingError(double x);

/// x log(x / mean) + mean - x, given `gap` = x - mean, without cancellation when the two are close.
double devianceTerm(double x, double mean, double gap);

/// The binomial log probability of `hits` and `misses` in the saddle-point form of Loader (2000), which
/// stays accurate where differences of log-gamma values do not. `gap` is hits less their expectation.
double logBinomial(double hits, double misses, double expectedHits, double expectedMisses, double gap);

double normalCdf(double z);
double logNormalCdf(double z);

/// A probability as the logs of itself and of its complement, so that neither tail is rounded away.
struct LogTails {
  double lower;
  double upper;
};

double normalQuantile(LogTails probability);

}  // namespace qerdf
