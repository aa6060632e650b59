#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

namespace qerdf {

/// The model cannot be fitted or evaluated on these rows. The message is written for users.
class ModelError : public std::runtime_error {
 public:
  explicit ModelError(const std::string& message, std::optional<std::size_t> row = std::nullopt)
      : std::runtime_error(message), row_(row) {}

  /// A row that shows the fault.
  [[nodiscard]] std::optional<std::size_t> row() const { return row_; }

 private:
  std::optional<std::size_t> row_;
};

}  // namespace qerdf
