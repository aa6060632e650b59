#include "math/rising.hpp"

#include <cmath>

#include "math/special.hpp"

namespace qerdf {
namespace {

// Asymptotic series of digamma(x) - log x and of trigamma(x) - 1 / x, for x >= kSummedTerms.
double digammaRest(double x) {
  const double t = 1 / (x * x);
  return -0.5 / x - t * (1.0 / 12 - t * (1.0 / 120 - t * (1.0 / 252 - t * (1.0 / 240 - t / 132))));
}

double trigammaRest(double x) {
  const double t = 1 / (x * x);
  return 0.5 * t + t / x * (1.0 / 6 - t * (1.0 / 30 - t * (1.0 / 42 - t / 30)));
}

}  // namespace

RisingTerms summedTerms(double y, double theta) {
  RisingTerms terms;
  double product = 1;
  for (int j = 1; j < static_cast<int>(y); ++j) {
    const double inverse = 1 / (theta + j);
    product *= theta * inverse;
    terms.first -= j * inverse;
    terms.second += j * inverse * theta * inverse;
  }
  if (product > 1e-290) {
    terms.value = -std::log(product);
  } else {
    for (int j = 1; j < static_cast<int>(y); ++j) terms.value += std::log1p(j / theta);
  }
  return terms;
}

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

}  // namespace qerdf
