#include "formats/share.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"
#include "model/time_unit.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

constexpr Percentage one_percent = 1'000'000;

}  // namespace

bool is_share(std::string_view text) {
  return trimmed(text).ends_with('%') && text.find('$') == std::string_view::npos;
}

Percentage parse_share(std::string_view text, std::string_view what, const Origin& origin) {
  const std::string_view whole = trimmed(text);
  const std::optional<Work> share =
      is_share(text) ? multiple_of(trimmed(whole.substr(0, whole.size() - 1)), one_percent)
                     : std::nullopt;
  if (share && *share >= 0 && *share <= limits::value) return static_cast<Percentage>(*share);
  throw InputError(origin,
                   fmt::format("{}: {} is no share such as 105% or 2.5%", what, in_quotes(text)));
}

std::int64_t share_of(std::int64_t whole, Percentage share, std::string_view what,
                      const Origin& origin) {
  const Work value = divide_up(Work{whole} * share, 100 * one_percent);
  if (value >= -limits::value && value <= limits::value) return static_cast<std::int64_t>(value);
  throw InputError(origin, fmt::format("{}: that share of {} is above the limit", what, whole));
}

}  // namespace samsp
