#pragma once

#include "fit/mixed/conditional_rows.hpp"
#include "simulated.hpp"

namespace qerdf::testing {

/// The kinds whose link takes random effects.
std::vector<Kind> mixedKinds();

/// An intercept for each of `groups` groups. Rows change group every `run` rows.
RandomTerm interceptsOf(std::size_t rows, std::size_t groups, std::size_t run = 1);
/// The same, with a slope on a uniform covariate.
RandomTerm slopesOf(std::size_t rows, std::size_t groups);

/// Adds random terms to a simulated problem, and draws its outcomes anew with independent effects of this sd.
Problem withEffects(Problem problem, std::vector<RandomTerm> terms, double sd, unsigned seed);

/// The problem's coefficients, then this theta.
VectorXd parametersOf(const Problem& problem, const std::vector<double>& theta);

}  // namespace qerdf::testing
