#include "fit/model.hpp"

#include <utility>

#include "math/error.hpp"

namespace qerdf {

Model::Model(Problem problem) : merged_(mergeRows(problem.data)) {
  try {
    if (problem.source == Source::Fitted) {
      solution_ = solveFitted(std::move(problem));
    } else {
      solution_ = solveUnfitted(std::move(problem));
    }
  } catch (const ModelError& error) {
    const std::optional<std::size_t> row = error.row();
    if (!row) throw;
    throw ModelError(error.what(), sourceRows({static_cast<std::uint32_t>(*row)})[0]);
  }
}

}  // namespace qerdf
