// Solving a problem, and what its fit found.

#include "bindings/expose.hpp"
#include "checks/totals.hpp"
#include "fit/mixed/mixed_model.hpp"

namespace qerdf::bindings {
namespace {

const char* nameOf(Status value) {
  switch (value) {
    case Status::Converged:
      return "converged";
    case Status::Boundary:
      return "boundary";
    case Status::Separation:
      return "separation";
    case Status::NotConverged:
      return "not-converged";
    case Status::Given:
      return "given";
    case Status::Supplied:
      return "supplied";
  }
  unnamedValue();
}

const char* nameOf(Withheld value) {
  switch (value) {
    case Withheld::No:
      return "";
    case Withheld::Aliased:
      return "aliased";
    case Withheld::Separation:
      return "separation";
    case Withheld::Boundary:
      return "boundary";
    case Withheld::NotConverged:
      return "not-converged";
    case Withheld::Given:
      return "given";
  }
  unnamedValue();
}

const char* nameOf(Edge value) {
  switch (value) {
    case Edge::None:
      return "none";
    case Edge::ZeroMean:
      return "zero-mean";
    case Edge::Collapsed:
      return "collapsed";
    case Edge::Extreme:
      return "extreme";
    case Edge::PartlyVanished:
      return "partly-vanished";
  }
  unnamedValue();
}

val open(const val& problem) { return val(std::make_shared<Model>(readProblem(problem))); }

val describeCoefficient(const Coefficient& coefficient) {
  return object({{"estimate", val(coefficient.estimate)},
                 {"se", val(coefficient.se)},
                 {"pValue", val(coefficient.pValue)},
                 {"withheld", val(nameOf(coefficient.withheld))}});
}

val describeRandomTerm(const RandomEstimate& term) {
  return object({{"covariance", numbers(term.covariance)}, {"singular", val(term.isSingular)}});
}

val fit(const Model& model) {
  const FitSummary& summary = model.summary();
  const std::optional<double> joint = model.solution().jointLogLik();
  const Likelihood likelihood =
      joint ? Likelihood{.logLik = *joint} : computeLikelihood(model.sample(), model.problem().logFloor());
  return object({{"status", val(nameOf(summary.status))},
                 {"iterations", val(summary.iterations)},
                 {"df", val(summary.df)},
                 {"logLik", val(likelihood.logLik)},
                 {"outlyingRows", list(model.sourceRows(likelihood.outlyingRows),
                                       [](std::uint32_t row) { return val(row); })},
                 {"coefficients", list(summary.coefficients, describeCoefficient)},
                 {"random", list(model.solution().randomTerms(), describeRandomTerm)},
                 {"vanishedParts", list(summary.vanishedParts, text)},
                 {"edge", val(nameOf(summary.edge))}});
}

val groupEffects(const Model& model) {
  std::vector<GroupEffects> all;
  for (std::size_t term = 0; term < model.data().random.size(); ++term)
    extend(all, model.solution().randomEffects()->groupEffects(term));
  return list(all, [](const GroupEffects& effects) {
    return object({{"effect", numbers(effects.mode)}, {"sd", numbers(effects.sd)}});
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(fit) {
  emscripten::class_<Model>("Model").smart_ptr<std::shared_ptr<Model>>("ModelHandle");
  expose<open>("open");
  expose<fit>("fit");
  expose<groupEffects>("groupEffects");
}

}  // namespace qerdf::bindings
