#pragma once

#include <string_view>

#include "math/simd.hpp"

namespace qerdf {

enum class Link { Log, Sqrt, Identity, Logit, Probit, Cloglog };

std::string_view nameOf(Link link);

/// Whether a fit must keep the linear predictor above 0.
inline bool needsPositivePredictor(Link link) { return link == Link::Sqrt || link == Link::Identity; }

/// The linear predictor that gives a mean or a probability.
double applyLink(Link link, double value);

/// The distribution function G behind a probability link, with density g, at a batch of points.
/// Logs and ratios stay finite far beyond where G or 1 - G underflows.
struct LinkTerms {
  Lane logLower;
  Lane logUpper;
  /// g / G and g / (1 - G).
  Lane lowerHazard;
  Lane upperHazard;
  /// g' / g.
  Lane slope;
};

void evaluateLink(Link link, const double* eta, std::size_t count, LinkTerms& out);
/// G and g themselves.
void linkProbabilities(Link link, const double* eta, std::size_t count, Lane& lower, Lane& density);

}  // namespace qerdf
