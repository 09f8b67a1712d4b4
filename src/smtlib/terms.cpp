#include "smtlib/terms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace samsp {

std::string symbol(std::string_view text) {
  std::string part;
  for (const char c : text) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                       c == '-' || c == '_';
    part += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return part;
}

std::string prose(std::string_view text) {
  std::string line;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool plain = byte >= ' ' && byte <= '~' &&
                       std::string_view("|\\()\"%").find(c) == std::string_view::npos;
    line += plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return line;
}

std::string numeral(std::int64_t value) {
  const std::string digits = std::to_string(value);
  return value < 0 ? "(- " + digits.substr(1) + ")" : digits;
}

std::string applied(std::string_view op, const std::vector<std::string>& operands,
                    std::string_view neutral) {
  if (operands.empty()) return std::string(neutral);
  return operands.size() == 1 ? operands[0] : fmt::format("({} {})", op, fmt::join(operands, " "));
}

QueryTooLarge::QueryTooLarge(Work bytes, std::size_t limit)
    : InputError(fmt::format("the query would take about {} MB, past the limit of {} MB on query "
                             "size. A time index grows with the horizon; --encoding horizon-free "
                             "does not, but grows with the square of the number of activities",
                             divide_up(bytes, Work{1} << 20U), limit >> 20U)) {}

}  // namespace samsp
