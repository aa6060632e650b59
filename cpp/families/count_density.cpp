#include "families/count_density.hpp"

#include <algorithm>
#include <cmath>

#include "distributions/base_count.hpp"
#include "math/elementary.hpp"

namespace qerdf {
namespace {

/// log(Gamma(y + theta) / (Gamma(theta) theta^y)), the sum over j < y of log(1 + j / theta), with its
/// derivatives in log theta. Unlike a difference of log-gamma values, it is accurate as theta grows.
struct RisingTerms {
  double value = 0;
  double first = 0;
  double second = 0;
};

constexpr double kSummedTerms = 16;

// Asymptotic series of digamma(x) - log x and of trigamma(x) - 1 / x, for x >= kSummedTerms.
double digammaRest(double x) {
  const double t = 1 / (x * x);
  return -0.5 / x - t * (1.0 / 12 - t * (1.0 / 120 - t * (1.0 / 252 - t * (1.0 / 240 - t / 132))));
}

double trigammaRest(double x) {
  const double t = 1 / (x * x);
  return 0.5 * t + t / x * (1.0 / 6 - t * (1.0 / 30 - t * (1.0 / 42 - t / 30)));
}

RisingTerms summedTerms(double y, double theta) {
  RisingTerms terms;
  double product = 1;
  for (int j = 1; j < static_cast<int>(y); ++j) {
    const double inverse = 1 / (theta + j);
    product *= theta * inverse;
    terms.first -= j * inverse;
    terms.second += j * inverse * theta * inverse;
  }
  terms.value = -std::log(product);
  return terms;
}

/// Extends the first kSummedTerms terms to y by Stirling's series.
RisingTerms extendedTerms(RisingTerms terms, double y, double theta) {
  const double from = theta + kSummedTerms;
  const double to = theta + y;
  const double length = y - kSummedTerms;
  const double logRatio = std::log1p(length / from);
  const double harmonic = theta * (logRatio + digammaRest(to) - digammaRest(from));
  const double squares = length / (from * to) + trigammaRest(from) - trigammaRest(to);
  terms.value += (from - 0.5) * logRatio - length + length * std::log1p(y / theta) + stirlingError(to) -
                 stirlingError(from);
  terms.first += harmonic - length;
  terms.second += harmonic - theta * theta * squares;
  return terms;
}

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

}  // namespace

void poissonDensity(const double* y, const Lane& logMean, std::size_t count, Derivatives& out) {
  Lane& mean = out.information(0, 0);
  expEach(logMean.data(), mean.data(), count);
  for (std::size_t i = 0; i < count; ++i) {
    out.value[i] = y[i] * logMean[i] - mean[i];
    out.score[0][i] = y[i] - mean[i];
  }
}

void negativeBinomialDensity(const double* y, const Lane& logMean, const Lane& logTheta, std::size_t count,
                             Derivatives& out) {
  Lane theta;
  Lane excess;
  Lane logExcess;
  if (std::equal(logTheta.begin() + 1, logTheta.begin() + count, logTheta.begin())) {
    std::fill_n(theta.begin(), count, std::min(std::exp(logTheta[0]), kPoissonTheta));
  } else {
    expEach(logTheta.data(), theta.data(), count);
    for (std::size_t i = 0; i < count; ++i) theta[i] = std::min(theta[i], kPoissonTheta);
  }
  expEach(logMean.data(), excess.data(), count);
  const Lane mean = excess;
  for (std::size_t i = 0; i < count; ++i) excess[i] /= theta[i];
  log1pEach(excess.data(), logExcess.data(), count);

  Lane value;
  Lane first;
  Lane second;
  RisingCache cache;
  for (std::size_t i = 0; i < count; ++i) {
    const RisingTerms terms = cache.at(y[i], theta[i]);
    value[i] = terms.value;
    first[i] = terms.first;
    second[i] = terms.second;
  }
  for (std::size_t i = 0; i < count; ++i) {
    const double observed = y[i];
    const double thetaShare = 1 / (1 + excess[i]);
    const double meanShare = excess[i] * thetaShare;
    const double meanScore = (observed - mean[i]) * thetaShare;
    // This difference cancels as theta grows, and its series takes over.
    const double series = -meanShare * meanShare * (0.5 + meanShare * (1.0 / 3 + meanShare / 4));
    const double direct = meanShare - logExcess[i];
    const double atZero = theta[i] * (meanShare < 1e-4 ? series : direct);
    out.value[i] = value[i] + observed * logMean[i] - (observed + theta[i]) * logExcess[i];
    out.score[0][i] = meanScore;
    out.score[1][i] = first[i] + observed * meanShare + atZero;
    out.information(0, 0)[i] = (observed + theta[i]) * meanShare * thetaShare;
    out.information(0, 1)[i] = -meanScore * meanShare;
    out.information(1, 1)[i] = meanScore * meanShare - second[i] - atZero;
  }
}

}  // namespace qerdf
