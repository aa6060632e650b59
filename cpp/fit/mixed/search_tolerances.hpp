#pragma once

#include "optimise/newton.hpp"

// Every tolerance of a mixed model's outer search. A term's columns have a mean square of 1, so the entries
// of Lambda are standard deviations of the predictor.
namespace qerdf::outer {

/// The fit without effects only has to come near.
constexpr NewtonOptions kRoughStart{.tolerance = 1, .recedingTolerance = 1, .maxIterations = 8};
/// A spread that is common among groups. Slopes start at half of it.
constexpr double kStartingSd = 0.7;
/// Under this an entry of Lambda may be 0 in truth, where its gradient vanishes and a search would stay.
constexpr double kSmallSd = 0.02;
/// Far enough from 0 for the gradient to tell.
constexpr double kLiftedSd = 0.2;
/// Past this the variance grows without end, as when every group is all yes or all no.
constexpr double kHugeSd = 50;
/// At a variance of 0, information under this shows a minimum, and not rounding.
constexpr double kUpwardCurvature = -1e-3;
/// Log-likelihoods that differ by less are the same to a converged search.
constexpr double kSameLogLik = 1e-6;
/// The modes and the determinant round several times, where a regression's sum rounds once.
constexpr double kNoiseOverRegression = 10;

/// A climb's work. A mixture's rows can curve upward, so that a mode flattens and the approximation rises
/// without end toward where it vanishes. Along that cliff most steps fail, and none ever arrives. A sound
/// climb has a few steps refused, and takes about 2.5 passes over the rows for each parameter and step.
constexpr int kMostSetbacks = 60;
constexpr double kPassesPerParameter = 400;

/// The cheap information mostly needs fewer steps than this. If not, the whole one takes over.
constexpr int kCheapSteps = 15;
/// The gradient is good to about 1e-10, so a forward difference over this step keeps five digits.
constexpr double kThetaStep = 1e-5;
/// The step along an axis of the coefficients, in its standard errors; and its bounds, past which rounding or
/// the third derivative would take over.
constexpr double kAxisStep = 1e-4;
constexpr double kShortestAxisStep = 1e-6;
constexpr double kLongestAxisStep = 1e-3;
/// A direction with less information is receding or flat, and a difference along it would be rounding.
constexpr double kLeastDifferenced = 1e-5;

/// Toward 0, an entry of Lambda may lose this share in a step, or else this much. Both are odd numbers, so
/// that steps cut short from kStartingSd or kLiftedSd never end on 0, from where an entry only creeps away.
constexpr double kShrinkingShare = 0.55;
constexpr double kShrinkingStep = 0.13;
/// Away from 0 it may double, or else gain this much.
constexpr double kGrowingStep = 0.5;
/// A range may change by a factor of e. A longer step could land where no two effects are correlated, and
/// nothing leads back.
constexpr double kCorrelationStep = 1;

/// A field whose standard deviation adds less than about this to the log-likelihood says nothing of its
/// correlation, which would wander while that fades.
constexpr double kFadedField = 0.01;
/// Under both of these, the likelihood is flat in a correlation.
constexpr double kFlatGradient = 1e-6;
constexpr double kFlatInformation = 1e-4;

}  // namespace qerdf::outer
