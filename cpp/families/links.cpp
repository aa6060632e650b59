#include "families/links.hpp"

#include <algorithm>
#include <cmath>

#include "math/elementary.hpp"
#include "math/special.hpp"

namespace qerdf {
namespace {

void logitTerms(const double* eta, std::size_t count, LinkTerms& out) {
  Lane odds;
  Lane logTotal;
  for (std::size_t i = 0; i < count; ++i) odds[i] = -std::abs(eta[i]);
  expEach(odds.data(), odds.data(), count);
  log1pEach(odds.data(), logTotal.data(), count);
  for (std::size_t i = 0; i < count; ++i) {
    const double x = eta[i];
    const double larger = 1 / (1 + odds[i]);
    const double smaller = odds[i] * larger;
    out.logLower[i] = (x < 0 ? x : 0) - logTotal[i];
    out.logUpper[i] = (x < 0 ? 0 : -x) - logTotal[i];
    out.lowerHazard[i] = x < 0 ? larger : smaller;
    out.upperHazard[i] = x < 0 ? smaller : larger;
    out.slope[i] = x < 0 ? larger - smaller : smaller - larger;
  }
}

void probitTerms(const double* eta, std::size_t count, LinkTerms& out) {
  for (std::size_t i = 0; i < count; ++i) {
    const double x = eta[i];
    const double nearTail = logNormalCdf(-std::abs(x));
    const double farTail = std::log1p(-std::exp(nearTail));
    const double logDensity = -0.5 * x * x - kLogRootTwoPi;
    out.logLower[i] = x < 0 ? nearTail : farTail;
    out.logUpper[i] = x < 0 ? farTail : nearTail;
    out.lowerHazard[i] = logDensity - out.logLower[i];
    out.upperHazard[i] = logDensity - out.logUpper[i];
    out.slope[i] = -x;
  }
  expEach(out.lowerHazard.data(), out.lowerHazard.data(), count);
  expEach(out.upperHazard.data(), out.upperHazard.data(), count);
}

void cloglogTerms(const double* eta, std::size_t count, LinkTerms& out) {
  // Beyond the upper cut 1 - G is below exp(-1e13); below the lower one G equals exp(eta).
  constexpr double kLowerCut = -40;
  Lane rate;
  Lane lower;
  for (std::size_t i = 0; i < count; ++i) rate[i] = std::clamp(eta[i], -700.0, 30.0);
  expEach(rate.data(), rate.data(), count);
  for (std::size_t i = 0; i < count; ++i) out.logUpper[i] = -rate[i];
  expm1Each(out.logUpper.data(), lower.data(), count);
  expEach(out.logUpper.data(), out.lowerHazard.data(), count);
  for (std::size_t i = 0; i < count; ++i) {
    out.lowerHazard[i] *= -rate[i] / lower[i];
    out.upperHazard[i] = rate[i];
    out.slope[i] = 1 - rate[i];
    lower[i] = -lower[i];
  }
  logEach(lower.data(), out.logLower.data(), count);
  for (std::size_t i = 0; i < count; ++i) out.logLower[i] = eta[i] < kLowerCut ? eta[i] : out.logLower[i];
}

}  // namespace

std::string_view nameOf(Link link) {
  constexpr std::array<std::string_view, 6> kNames{"log", "sqrt", "identity", "logit", "probit", "cloglog"};
  return kNames[static_cast<std::size_t>(link)];
}

double applyLink(Link link, double value) {
  switch (link) {
    case Link::Log:
      return std::log(value);
    case Link::Sqrt:
      return std::sqrt(value);
    case Link::Logit:
      return std::log(value) - std::log1p(-value);
    case Link::Probit:
      return normalQuantile({std::log(value), std::log1p(-value)});
    case Link::Cloglog:
      return std::log(-std::log1p(-value));
    case Link::Identity:
      break;
  }
  return value;
}

void evaluateLink(Link link, const double* eta, std::size_t count, LinkTerms& out) {
  if (link == Link::Probit) {
    probitTerms(eta, count, out);
  } else if (link == Link::Cloglog) {
    cloglogTerms(eta, count, out);
  } else {
    logitTerms(eta, count, out);
  }
}

void linkProbabilities(Link link, const double* eta, std::size_t count, Lane& lower, Lane& density) {
  if (link != Link::Logit) {
    LinkTerms terms;
    evaluateLink(link, eta, count, terms);
    expEach(terms.logLower.data(), lower.data(), count);
    for (std::size_t i = 0; i < count; ++i) density[i] = lower[i] * terms.lowerHazard[i];
    return;
  }
  Lane odds;
  for (std::size_t i = 0; i < count; ++i) odds[i] = -std::abs(eta[i]);
  expEach(odds.data(), odds.data(), count);
  for (std::size_t i = 0; i < count; ++i) {
    const double larger = 1 / (1 + odds[i]);
    lower[i] = eta[i] < 0 ? odds[i] * larger : larger;
    density[i] = odds[i] * larger * larger;
  }
}

}  // namespace qerdf
