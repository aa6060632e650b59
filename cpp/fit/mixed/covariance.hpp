#pragma once

#include <vector>

#include "data/dataset.hpp"

namespace qerdf {

/// Replaces each term's columns by orthogonal ones with a mean square of 1, so that a slope on a year fits as
/// well as one on a centred variable. Returns, by term, the upper triangular T for which new = old T.
/// Throws ModelError if two effects cannot be told apart.
std::vector<MatrixXd> standardise(std::vector<RandomTerm>& terms, const std::vector<double>& weights);

/// T Lambda, from a term's theta. It turns a group's standard normal effects into the user's.
MatrixXd userLambda(const MatrixXd& transform, const double* theta);

/// Writes the theta that gives this covariance of the user's effects. It may be singular.
void thetaFrom(const MatrixXd& transform, const std::vector<double>& covariance, double* theta);

}  // namespace qerdf
