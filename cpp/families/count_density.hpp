#pragma once

#include "families/family.hpp"

namespace qerdf {

// Log densities of the base counts at `y`, with derivatives in the log mean (predictor 0) and in
// log theta (predictor 1). They leave out -log y!.

void poissonDensity(const double* y, const Lane& logMean, std::size_t count, Derivatives& out);

void negativeBinomialDensity(const double* y, const Lane& logMean, const Lane& logTheta, std::size_t count,
                             Derivatives& out);

}  // namespace qerdf
