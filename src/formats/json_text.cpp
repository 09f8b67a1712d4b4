#include "formats/json_text.hpp"

namespace samsp {
namespace {

using nlohmann::ordered_json;

/// A file's name, which a reason may hold, need not be UTF-8.
std::string json_scalar(const ordered_json& json) {
  return json.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
}

/// A value stays on one line unless it is the outermost or holds objects or lists.
void append_json(std::string& text, const ordered_json& json, const std::string& indent) {
  if (!json.is_structured() || json.empty()) {
    text += json_scalar(json);
    return;
  }
  bool spread = indent.empty();
  for (const ordered_json& member : json) spread = spread || member.is_structured();
  const std::string inner = indent + "  ";
  text += json.is_object() ? '{' : '[';
  for (auto member = json.begin(); member != json.end(); ++member) {
    if (member != json.begin()) text += spread ? "," : ", ";
    if (spread) text += "\n" + inner;
    if (json.is_object()) text += json_scalar(member.key()) + ": ";
    append_json(text, *member, inner);
  }
  if (spread) text += "\n" + indent;
  text += json.is_object() ? '}' : ']';
}

}  // namespace

std::string json_text(const ordered_json& json) {
  std::string text;
  append_json(text, json, "");
  return text + "\n";
}

}  // namespace samsp
