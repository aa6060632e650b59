#include "checks/directed/significance.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace qerdf {

// For whole df the tail is a finite sum of Poisson-like terms, which costs far less code than Boost's
// gamma_q.
double chiSquareTail(double statistic, int df) {
  if (std::isnan(statistic)) return kMissing;
  if (statistic <= 0) return 1;
  if (std::isinf(statistic)) return 0;
  const double half = statistic / 2;
  const bool odd = df % 2 == 1;
  double tail = odd ? 2 * normalCdf(-std::sqrt(statistic)) : 0;
  double logTerm = odd ? 0.5 * std::log(4 * half / std::numbers::pi) - half : -half;
  for (int shape = odd ? 3 : 2; shape <= df; shape += 2) {
    tail += std::exp(logTerm);
    logTerm += std::log(statistic / shape);
  }
  return std::min(tail, 1.0);
}

Significance chiSquareTest(double statistic, int df, double excess) {
  if (df < 1) return {};
  return {df, statistic, chiSquareTail(statistic, df), chiSquareTail(statistic / excess, df)};
}

// A product of two scores has the square of their excess variance.
Significance upperTailTest(double z, double excess) {
  if (!std::isfinite(z)) return {};
  return {1, z > 0 ? z * z : 0, normalCdf(-z), normalCdf(-z / excess)};
}

}  // namespace qerdf
