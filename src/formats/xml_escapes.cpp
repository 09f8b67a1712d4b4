#include "formats/xml_escapes.hpp"

#include <charconv>
#include <cstdint>
#include <map>
#include <pugixml.hpp>

#include "support/text.hpp"

namespace samsp {
namespace {

/// Empty if `name`, which stood between `&` and `;`, stands for no character.
std::string referenced_character(std::string_view name) {
  static const std::map<std::string_view, std::string> entities = {
      {"amp", "&"}, {"lt", "<"}, {"gt", ">"}, {"quot", "\""}, {"apos", "'"}};
  if (const auto entity = entities.find(name); entity != entities.end()) return entity->second;
  if (!name.starts_with('#')) return "";
  const bool hexadecimal = name.starts_with("#x");
  name.remove_prefix(hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const char* end = name.data() + name.size();
  const bool whole = std::from_chars(name.data(), end, code, hexadecimal ? 16 : 10).ptr == end;
  if (!whole || code == 0 || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return "";
  return pugi::as_utf8(std::wstring(1, static_cast<wchar_t>(code)));
}

}  // namespace

std::string xml_unescaped(std::string_view text, const Origin& origin) {
  std::string plain;
  for (auto at = text.find('&'); at != std::string::npos; at = text.find('&')) {
    plain += text.substr(0, at);
    text.remove_prefix(at);
    const std::size_t end = text.find_first_of("; &", 1);
    if (end == std::string::npos || text[end] != ';') {
      throw InputError(origin, "a bare '&' is not XML; write '&amp;'");
    }
    const std::string character = referenced_character(text.substr(1, end - 1));
    if (character.empty()) {
      throw InputError(origin, in_quotes(text.substr(0, end + 1)) +
                                   " stands for no character, and entities are not expanded");
    }
    plain += character;
    text.remove_prefix(end + 1);
  }
  return plain.append(text);
}

}  // namespace samsp
