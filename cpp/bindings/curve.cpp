// The curve, its bandwidth and its distances.

#include "bindings/curve.hpp"

#include "bindings/expose.hpp"
#include "qerdf/bandwidth.hpp"
#include "qerdf/distance.hpp"
#include "qerdf/shape.hpp"
#include "qerdf/stretch.hpp"

namespace qerdf::bindings {
namespace {

val bandwidth(const Model& model, const val& kernel) {
  return val(crossValidate(compositePoints(model.sample()), readKernel(kernel)).value_or(kMissing));
}

val bandwidthScores(const Model& model, const val& kernel) {
  const ScoreProfile profile = scoreProfile(compositePoints(model.sample()), readKernel(kernel));
  return object({{"h", numbers(profile.bandwidth)}, {"score", numbers(profile.score)}});
}

val describeGap(const ThinGap& gap) {
  return object({{"from", val(gap.from)},
                 {"to", val(gap.to)},
                 {"share", val(gap.share)},
                 {"lowestMean", val(gap.lowestMean)},
                 {"highestMean", val(gap.highestMean)}});
}

val describeShape(Sample sample, const Curve& curve, double h) {
  const std::optional<Shape> shape = measureShape(curve);
  if (!shape) return val::null();
  const std::optional<ThinGap> gap = findThinGap(sample, curve, *shape, h);
  return object({{"points", numbers(std::vector<double>(shape->points.begin(), shape->points.end()))},
                 {"departure", val(shape->departure)},
                 {"noise", val(shape->noise)},
                 {"scale", val(shape->scale)},
                 {"meanGap", val(shape->meanGap)},
                 {"side", val(shape->side)},
                 {"tilt", val(shape->tilt)},
                 {"largestZ", val(shape->largestZ)},
                 {"thinGap", gap ? describeGap(*gap) : val::null()}});
}

val curve(const Model& model, const val& kernelName, double h, const val& points) {
  const Kernel kernel = readKernel(kernelName);
  const std::vector<double> s =
      points.isUndefined() ? defaultPoints(model.sample(), reachOf(kernel, h)) : readNumbers(points);
  const auto [curve, cells] = curveAndCells(model.sample(), s, kernel, h);
  val described = describeCurve(curve);
  described.set("cells", numbers(cells));
  described.set("shape", describeShape(model.sample(), curve, h));
  return described;
}

val distance(const val& cells, const val& within) {
  const Distance l2 = l2Distance(readNumbers(cells), readNumbers(within));
  return object(
      {{"value", val(l2.value)}, {"from", val(l2.from)}, {"to", val(l2.to)}, {"length", val(l2.length)}});
}

}  // namespace

val describeCurve(const Curve& curve) {
  return object({{"s", numbers(curve.s)},
                 {"u", numbers(curve.u)},
                 {"expected", numbers(curve.expected)},
                 {"sd", numbers(curve.sd)},
                 {"effectiveN", numbers(curve.effectiveN)},
                 {"monotone", numbers(monotoneCurve(curve))},
                 {"departure", val(departure(curve))}});
}

EMSCRIPTEN_BINDINGS(curve) {
  expose<bandwidth>("bandwidth");
  expose<bandwidthScores>("bandwidthScores");
  expose<curve>("curve");
  expose<distance>("distance");
}

}  // namespace qerdf::bindings
