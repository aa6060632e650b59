#include "bindings/staging.hpp"

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <variant>

#include "bindings/expose.hpp"

namespace qerdf::bindings {
namespace {

struct Stage {
  std::vector<std::variant<std::vector<double>, std::vector<std::int32_t>>> columns;
  bool lastUse = false;
};

Stage& theStage() {
  static Stage stage;
  return stage;
}

val stage(const val& array) {
  auto& columns = theStage().columns;
  if (array["BYTES_PER_ELEMENT"].as<std::size_t>() == sizeof(double)) {
    columns.emplace_back(copyOrUnstage<double>(array));
  } else {
    columns.emplace_back(copyOrUnstage<std::int32_t>(array));
  }
  return val::undefined();
}

val takeStaged() {
  theStage().lastUse = true;
  return val::undefined();
}

val clearStaged() {
  theStage() = {};
  return val::undefined();
}

}  // namespace

template <typename T>
std::vector<T> copyOrUnstage(const val& array) {
  if (const val place = array["staged"]; !place.isUndefined()) {
    auto& column = std::get<std::vector<T>>(theStage().columns.at(place.as<std::size_t>()));
    if (column.empty()) throw std::logic_error("A staged column was read after its last use");
    return theStage().lastUse ? std::exchange(column, {}) : column;
  }
  std::vector<T> values(array["length"].as<std::size_t>());
  val(emscripten::typed_memory_view(values.size(), values.data())).call<void>("set", array);
  return values;
}

template std::vector<double> copyOrUnstage(const val&);
template std::vector<std::int32_t> copyOrUnstage(const val&);

EMSCRIPTEN_BINDINGS(staging) {
  expose<stage>("stage");
  expose<takeStaged>("takeStaged");
  expose<clearStaged>("clearStaged");
}

}  // namespace qerdf::bindings
