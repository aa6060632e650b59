#include "qerdf/bandwidth.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/special.hpp"
#include "qerdf/leave_one_out.hpp"

namespace qerdf {
namespace {

constexpr int kCandidates = 500;
constexpr std::size_t kCoarseBins = 512;
constexpr int kStride = 5;
constexpr std::size_t kNeighbourhoods = 6;
// Points times scores that the final, exact round may cost.
constexpr std::size_t kExactBudget = 40000;
// Few points give a jagged score, in which a stride could step over the minimum.
constexpr std::size_t kFewPoints = 1000;
constexpr double kTie = 1e-10;

double candidate(int index) { return 0.005 * std::pow(100.0, index / (kCandidates - 1.0)); }

/// Rows that share a prediction and resemble each other predict themselves best at the narrowest
/// bandwidth, which draws spikes. So none may be under a floor.
int firstCandidate(const Composite& composite) {
  const double floor = 0.1 * std::pow(composite.rows, -0.2);
  int index = 0;
  while (candidate(index) < floor) ++index;
  return index;
}

struct Scored {
  int index;
  double score;
};

void keepBest(std::vector<Scored>& scored, std::size_t count) {
  std::sort(scored.begin(), scored.end(), [](const Scored& a, const Scored& b) {
    return a.score < b.score || (a.score == b.score && a.index > b.index);
  });
  scored.resize(std::min(count, scored.size()));
}

/// The score has several local minima, so the whole range is scanned, on coarsely binned points: first
/// in strides, then closely around the best. The winners go on to be scored exactly.
std::vector<int> shortlist(const Composite& composite, Kernel kernel) {
  const int first = firstCandidate(composite);
  std::vector<int> indices(kCandidates - first);
  std::iota(indices.begin(), indices.end(), first);
  if (composite.points.size() <= kFewPoints) return indices;

  const LeaveOneOut coarse(coarsen(composite.points, kCoarseBins), kernel);
  std::vector<Scored> scored;
  for (int index = kStride / 2; index < kCandidates; index += kStride) {
    // The lowest stride may straddle the floor.
    if (index + kStride / 2 >= first)
      scored.push_back({index, coarse.score(candidate(std::max(index, first)))});
  }
  keepBest(scored, kNeighbourhoods);
  for (std::size_t best = 0; best < kNeighbourhoods; ++best) {
    const int centre = scored[best].index;
    for (int index = centre - kStride / 2; index <= centre + kStride / 2; ++index) {
      if (index != centre) scored.push_back({index, coarse.score(candidate(index))});
    }
  }
  std::erase_if(scored, [&](const Scored& entry) { return entry.index < first; });
  keepBest(scored, std::max<std::size_t>(kExactBudget / composite.points.size(), 3));
  indices.clear();
  for (const Scored& entry : scored) indices.push_back(entry.index);
  std::sort(indices.begin(), indices.end());
  return indices;
}

}  // namespace

std::optional<double> crossValidate(const Composite& composite, Kernel kernel) {
  if (composite.points.empty()) return std::nullopt;
  const LeaveOneOut exact(composite.points, kernel);
  int chosen = 0;
  double least = kInfinity;
  for (const int index : shortlist(composite, kernel)) {
    const double score = exact.score(candidate(index));
    if (score <= least + kTie) chosen = index;
    least = std::min(least, score);
  }
  return composite.range * candidate(chosen);
}

ScoreProfile scoreProfile(const Composite& composite, Kernel kernel) {
  ScoreProfile profile;
  if (composite.points.empty()) return profile;
  const LeaveOneOut exact(composite.points, kernel);
  for (int index = firstCandidate(composite); index < kCandidates; ++index) {
    profile.bandwidth.push_back(composite.range * candidate(index));
    profile.score.push_back(exact.score(candidate(index)));
  }
  return profile;
}

}  // namespace qerdf
