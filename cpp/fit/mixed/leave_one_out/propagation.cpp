// Expectation propagation (Minka, UAI, 2001). Each row's likelihood is replaced by a normal curve in its Zb,
// its "site", chosen so that the posterior has the mean and variance that it would have with the true
// likelihood in its place. The posterior without a site, its cavity distribution, is then the row's Zb given
// the others, centred on its mean, not its mode.

#include <algorithm>
#include <cmath>

#include "fit/mixed/leave_one_out/sites.hpp"
#include "math/elementary.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

// The positive half of Gauss and Hermite's rule of 12 nodes, for the standard normal.
constexpr std::array kNodes{0.44440300194413895, 1.3403751971516167, 2.259464451000799,
                            3.2237098287700974,  4.2718258479322815, 5.500901704467748};
constexpr std::array kWeights{0.32166436151282995, 0.14696704804532995,   0.029116687912364173,
                              0.0022033806875332,  4.837184922590644e-05, 1.4999271676371623e-07};

constexpr int kMostSweeps = 20;
// In standard deviations. A change this small in a Zb moves no probability by 0.002.
constexpr double kSettledZb = 0.005;
// All sites move at once, so late sweeps are damped against overshooting.
constexpr int kUndampedSweeps = 3;
constexpr double kDamped = 0.6;

/// The sites of the Laplace approximation. None may have a negative precision, so that taking one out always
/// leaves a distribution.
std::vector<Site> sitesAtModes(const Modes& modes) {
  std::vector<Site> sites(modes.zb.size());
  for (std::size_t row = 0; row < sites.size(); ++row) {
    const double repeats = modes.conditional.weights()[row];
    if (repeats == 0) continue;
    const double precision = std::max(modes.weights()[row] / repeats, 0.0);
    sites[row] = {precision,
                  modes.scores[modes.conditional.mean()][row] / repeats + precision * modes.zb[row]};
  }
  return sites;
}

std::vector<Gaussian> posteriorOf(Modes& modes, const std::vector<Site>& sites) {
  const std::vector<double>& repeats = modes.conditional.weights();
  std::vector<double> values(sites.size());
  for (std::size_t row = 0; row < sites.size(); ++row) values[row] = repeats[row] * sites[row].precision;
  if (!modes.precision.factor(values))
    throw ModelError("The random effects have no distribution given the data");
  for (std::size_t row = 0; row < sites.size(); ++row) values[row] = repeats[row] * sites[row].slope;
  const std::vector<double> means = modes.precision.explained(values);
  const std::vector<double> variances = Precision::Inverse(modes.precision).rowCovariances().variances;
  std::vector<Gaussian> posterior(sites.size());
  for (std::size_t row = 0; row < sites.size(); ++row) posterior[row] = {means[row], variances[row]};
  return posterior;
}

/// Sums over the nodes of the posterior with the true likelihood for the site, times z^0 to z^4.
std::array<Lane, 5> tiltedSums(Conditional& conditional, RowRange range, const Site* sites,
                               const Gaussian* posterior) {
  Lane sd;
  for (std::size_t i = 0; i < range.count; ++i) sd[i] = std::sqrt(posterior[i].variance);
  const auto nodeAt = [](std::size_t node) { return node % 2 == 0 ? kNodes[node / 2] : -kNodes[node / 2]; };
  std::array<Lane, 2 * kNodes.size()> logRatios;
  Lane largest;
  largest.fill(-kInfinity);
  for (std::size_t node = 0; node < logRatios.size(); ++node) {
    Lane zb;
    for (std::size_t i = 0; i < range.count; ++i) zb[i] = posterior[i].mean + nodeAt(node) * sd[i];
    const Lane& value = conditional.at(range, zb.data()).value;
    for (std::size_t i = 0; i < range.count; ++i) {
      logRatios[node][i] = value[i] - sites[i].at(zb[i]);
      largest[i] = std::max(largest[i], logRatios[node][i]);
    }
  }
  std::array<Lane, 5> sums{};
  for (std::size_t node = 0; node < logRatios.size(); ++node) {
    Lane& ratios = logRatios[node];
    for (std::size_t i = 0; i < range.count; ++i) ratios[i] -= largest[i];
    expEach(ratios.data(), ratios.data(), range.count);
    double factor = kWeights[node / 2];
    for (Lane& sum : sums) {
      for (std::size_t i = 0; i < range.count; ++i) sum[i] += factor * ratios[i];
      factor *= nodeAt(node);
    }
  }
  return sums;
}

void updateSites(Conditional& conditional, const std::vector<Gaussian>& posterior, double share,
                 std::vector<Site>& sites) {
  forEachBatch(sites.size(), [&](RowRange range) {
    const auto sums = tiltedSums(conditional, range, &sites[range.begin], &posterior[range.begin]);
    for (std::size_t i = 0; i < range.count; ++i) {
      const std::size_t row = range.begin + i;
      const auto [mean, variance] = posterior[row];
      const double moved = sums[1][i] / sums[0][i];
      // Nodes that miss the mass would claim to know the Zb exactly.
      const double spread = std::max(sums[2][i] / sums[0][i] - moved * moved, 0.2);
      if (conditional.weights()[row] == 0 || !(variance > kCertainZb) || !std::isfinite(moved)) continue;
      Site& site = sites[row];
      const double gain = std::max((1 / spread - 1) / variance, -site.precision);
      const double change = moved * std::sqrt(variance);
      // A site cannot widen the posterior, so a mixture's row may leave some variance unmatched.
      site.roughness = {gain * variance - (1 / spread - 1), sums[3][i] / sums[0][i] - 3 * moved,
                        (sums[4][i] - 6 * sums[2][i]) / sums[0][i] + 3};
      site.precision += share * gain;
      site.slope += share * (change / variance + gain * (mean + change));
    }
  });
}

}  // namespace

NormalPosterior propagateExpectations(Modes& modes) {
  std::vector<Site> sites = sitesAtModes(modes);
  std::vector<Gaussian> zb = posteriorOf(modes, sites);
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    updateSites(modes.conditional, zb, sweep < kUndampedSweeps ? 1 : kDamped, sites);
    std::vector<Gaussian> next = posteriorOf(modes, sites);
    bool settled = true;
    for (std::size_t row = 0; row < next.size() && settled; ++row) {
      const double change = next[row].mean - zb[row].mean;
      settled = change * change <= kSettledZb * kSettledZb * next[row].variance + kCertainZb;
    }
    zb = std::move(next);
    if (settled) break;
  }
  return {std::move(sites), std::move(zb)};
}

}  // namespace qerdf
