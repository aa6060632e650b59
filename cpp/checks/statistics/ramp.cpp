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
  const Outcomes& outcomes = tested.sample.outcomes;
  const double rows = tested.totals.rows;
  std::vector<double> places(2 * outcomes.size() + 1, 1.0);
  std::vector<Change> changes(places.size());
  std::size_t count = 1;
  double slope = -1;
  for (std::size_t row = 0; row < outcomes.size(); ++row) {
    const auto [from, to] = tested.steps[row];
    const bool jumps = to - from < kNarrowestRamp;
    const double rise = jumps ? 0 : outcomes.weight[row] / (rows * (to - from));
    places[count] = to;
    changes[count++] = {-rise, jumps ? outcomes.weight[row] / rows : 0};
    // A ramp from 0 needs no place. Which rows have one is unpredictable, so it is dropped without a branch.
    places[count] = from;
    changes[count] = {rise, 0};
    count += static_cast<std::size_t>(from > 0);
    slope += rise * static_cast<int>(from == 0);
  }
  places.resize(count);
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
