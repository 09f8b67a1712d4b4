// How every command writes JSON.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

namespace samsp {

/// Laid out for people and for diffs: one record, such as a schedule entry, per line.
std::string json_text(const nlohmann::ordered_json& json);

template <class Value>
nlohmann::ordered_json or_null(const std::optional<Value>& value) {
  return value ? nlohmann::ordered_json(*value) : nlohmann::ordered_json();
}

/// Null for an empty text.
inline nlohmann::ordered_json or_null(const std::string& text) {
  return text.empty() ? nlohmann::ordered_json() : nlohmann::ordered_json(text);
}

}  // namespace samsp
