#include "formula/symbols.hpp"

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

}  // namespace samsp
