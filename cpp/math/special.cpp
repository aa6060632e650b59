#include "math/special.hpp"

#include <algorithm>
#include <array>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

namespace qerdf {
namespace {

namespace policies = boost::math::policies;
// WASM emulates long double, to which Boost would otherwise promote. Its arguments here are always in
// range, and its error messages would bring in all of iostreams, a fifth of the core's size.
using DoublePolicy =
    policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                     policies::overflow_error<policies::ignore_error>>;

double lowerNormalQuantile(double logProbability) {
  if (logProbability > -700) {
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * std::exp(logProbability), DoublePolicy());
  }
  if (!std::isfinite(logProbability)) return logProbability;
  // The probability underflows: Newton's method on its log, whose slope out here is -z.
  double z = -std::sqrt(-2 * logProbability);
  for (int i = 0; i < 6; ++i) z += (logNormalCdf(z) - logProbability) / z;
  return z;
}

}  // namespace

double logSum(double a, double b) {
  const double larger = std::max(a, b);
  return std::isinf(larger) ? larger : larger + std::log1p(std::exp(std::min(a, b) - larger));
}

double logComplement(double x) {
  return x > -std::numbers::ln2 ? std::log(-std::expm1(std::min(x, 0.0))) : std::log1p(-std::exp(x));
}

double logFactorial(double k) {
  static const auto table = [] {
    std::array<double, 64> values{};
    for (std::size_t i = 2; i < values.size(); ++i) values[i] = std::lgamma(static_cast<double>(i) + 1);
    return values;
  }();
  return k < static_cast<double>(table.size()) ? table[static_cast<std::size_t>(k)] : std::lgamma(k + 1);
}

double stirlingError(double x) {
  if (x < 15) return std::lgamma(x + 1) - (x + 0.5) * std::log(x) + x - kLogRootTwoPi;
  const double t = 1 / (x * x);
  return (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t * (1.0 / 1680 - t / 1188)))) / x;
}

double devianceTerm(double x, double mean, double gap) {
  const double v = gap / (x + mean);
  if (std::abs(v) > 0.1) return x * (std::log(x) - std::log(mean)) - gap;
  // x log(x / mean) = 2 x atanh(v), whose first term cancels most of the gap.
  double series = 0;
  for (int odd = 17; odd >= 3; odd -= 2) series = (series + 1.0 / odd) * v * v;
  return gap * v + 2 * x * v * series;
}

double logBinomial(double hits, double misses, double expectedHits, double expectedMisses, double gap) {
  const double total = hits + misses;
  return stirlingError(total) - stirlingError(hits) - stirlingError(misses) -
         devianceTerm(hits, expectedHits, gap) - devianceTerm(misses, expectedMisses, -gap) +
         0.5 * std::log(1 / hits + 1 / misses) - kLogRootTwoPi;
}

double normalCdf(double z) { return 0.5 * std::erfc(-z / std::numbers::sqrt2); }

double logNormalCdf(double z) {
  if (z > 0) return std::log1p(-normalCdf(-z));
  if (z > -35) return std::log(normalCdf(z));
  const double t = 1 / (z * z);
  const double mills = 1 - t * (1 - 3 * t * (1 - 5 * t * (1 - 7 * t * (1 - 9 * t))));
  return -0.5 * z * z - kLogRootTwoPi + std::log(mills / -z);
}

double normalQuantile(LogTails probability) {
  return probability.lower < probability.upper ? lowerNormalQuantile(probability.lower)
                                               : -lowerNormalQuantile(probability.upper);
}

}  // namespace qerdf
