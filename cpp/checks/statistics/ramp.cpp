// The integral of (P(t) - t)^2, where P is the mean over rows of the ramp from 0 at F(y - 1) to 1 at
// F(y): the statistic of Yang, Genest and Neslehova (2026).

#include "checks/statistics/statistic.hpp"

namespace qerdf {
namespace {

// A narrower ramp is taken as a jump: its slope would leave a rounding error in the running total.
constexpr double kNarrowestRamp = 1e-9;

double ramp(const Tested& tested) {
  struct Change {
    double slope;
    double jump;
  };
  const Sample sample = tested.sample;
  const Outcomes& outcomes = sample.outcomes;
  const double rows = tested.totals.rows;
  std::vector<double> places{1};
  std::vector<Change> changes{{0, 0}};
  double slope = -1;
  for (std::size_t row = 0; row < outcomes.size(); ++row) {
    const auto [from, to] = sample.model.stepAt(row, outcomes.y[row]);
    const double share = outcomes.weight[row] / rows;
    const double rise = to - from < kNarrowestRamp ? 0 : share / (to - from);
    places.push_back(to);
    changes.push_back({-rise, rise == 0 ? share : 0});
    if (from == 0) {
      slope += rise;
    } else {
      places.push_back(from);
      changes.push_back({rise, 0});
    }
  }
  double integral = 0;
  double place = 0;
  double gap = 0;
  for (const std::size_t i : ascendingOrder(places)) {
    const double length = places[i] - place;
    const double next = gap + slope * length;
    integral += length * (gap * gap + gap * next + next * next);
    place = places[i];
    gap = next + changes[i].jump;
    slope += changes[i].slope;
  }
  return integral / 3;
}

}  // namespace

const Statistic kRamp{.name = "ramp", .tie = 1e-14, .compute = ramp};

}  // namespace qerdf
