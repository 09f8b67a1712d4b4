#include "support/text.hpp"
#include "support/random.hpp"

#include <fmt/format.h>
#include <boost/locale/utf.hpp>

#include <algorithm>
#include <array>
#include <clocale>
#include <cwctype>

namespace samsp {
namespace {

namespace utf = boost::locale::utf;

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  for (std::size_t j = 0; j <= b.size(); ++j) row[j] = j;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t changed = last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, changed});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

/// Takes a character off the text. A byte that begins none counts as one, and gives `illegal`.
char32_t take_character(std::string_view& text) {
  const char* end = text.data();
  const char32_t code = utf::utf_traits<char>::decode(end, text.data() + text.size());
  const bool is_valid = utf::is_valid_codepoint(code);
  text.remove_prefix(is_valid ? end - text.data() : 1);
  return is_valid ? code : utf::illegal;
}

/// Controls, line separators, and the marks that reverse the direction of what follows.
bool steers_terminal(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

std::string terminal_escape(char32_t code) {
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  const auto number = static_cast<unsigned>(code);
  return code < 0x100 ? fmt::format("\\x{:02x}", number) : fmt::format("\\u{:04x}", number);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 7> spaces = {" ", "\t", "\n", "\r", "\f", "\v", "\u00A0"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : spaces) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

int line_at(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n'));
}

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::string_view before = text;
    const char32_t code = take_character(text);
    if (code == utf::illegal || steers_terminal(code))
      safe += terminal_escape(code == utf::illegal ? static_cast<unsigned char>(before[0]) : code);
    else
      safe.append(before.data(), text.data());
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  constexpr int most_characters = 200;
  std::string_view rest = text;
  for (int shown = 0; shown < most_characters && !rest.empty(); ++shown) take_character(rest);
  return "'" + printable({text.data(), rest.data()}) + (rest.empty() ? "'" : "...'");
}

std::u32string case_folded(std::string_view text) {
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::u32string folded;
  while (!text.empty())
    folded += static_cast<char32_t>(towlower_l(towupper_l(take_character(text), unicode), unicode));
  return folded;
}

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t from = 0; from <= text.size(); from += parts.back().size() + 1)
    parts.push_back(text.substr(from, text.find(separator, from) - from));
  return parts;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& known) {
  constexpr std::size_t longest_compared = 64;  // The distance is quadratic.
  if (word.size() > longest_compared) return "";
  const std::string lower = lower_case(trimmed(word));
  std::size_t best = std::clamp<std::size_t>((lower.size() + 1) / 3, 1, 3) + 1;
  const std::string* nearest = nullptr;
  for (const std::string& candidate : known) {
    if (candidate.size() > lower.size() + best) continue;
    const std::size_t distance = edit_distance(lower, lower_case(candidate));
    if (distance < best) {
      best = distance;
      nearest = &candidate;
    }
  }
  return nearest != nullptr ? "; did you mean " + in_quotes(*nearest) + "?" : "";
}

std::string fill_template(std::string_view text, const std::map<std::string, std::string>& values,
                          const std::string& file) {
  constexpr std::string_view name_characters =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
  std::string filled;
  std::size_t copied = 0;
  for (auto open = text.find("{{"); open != std::string::npos; open = text.find("{{", open + 1)) {
    const std::size_t close = text.find_first_not_of(name_characters, open + 2);
    // Other double braces, as in a script or a style sheet, stay as they are.
    if (close == std::string::npos || close == open + 2 || text.substr(close, 2) != "}}") continue;
    const std::string name(text.substr(open + 2, close - open - 2));
    const auto value = values.find(name);
    if (value == values.end()) {
      throw InputError({file, line_at(text, open)}, "unknown placeholder " + in_quotes(name) +
                                                        did_you_mean(name, keys_of(values)));
    }
    filled.append(text.substr(copied, open - copied)).append(value->second);
    copied = close + 2;
  }
  return filled.append(text.substr(copied));
}

std::string hash_text(std::string_view text) {
  std::uint64_t hash = 0;
  for (const char c : text) hash = scramble(hash + static_cast<unsigned char>(c));
  return fmt::format("{:016x}", hash);
}

}  // namespace samsp
