// Reads a JSON object whose members are plain values or lists of objects. Unlike a parsed tree, it
// knows each value's line, sees duplicate keys, and holds only one entry of a list at a time.
#pragma once

#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "formats/integer.hpp"

namespace samsp {

/// Its accessors are empty where the key is absent or null, and throw `InputError` on a wrong type.
/// A number may stand in quotes, and a name that is a number without them.
struct JsonRecord {
  Origin origin;
  nlohmann::json fields;
  std::map<std::string, int> lines;

  /// Null where it is absent.
  const nlohmann::json& operator[](const std::string& key) const;
  std::optional<std::string> text(const std::string& key) const;
  std::optional<std::int64_t> integer(const std::string& key, IntegerRange range) const;
  double seconds(const std::string& key) const;
  /// The members of an object. What is no integer counts as 0, so that it is not passed over.
  std::map<std::string, std::int64_t> integers(const std::string& key) const;

  /// Empty unless it is a string. For keys that another tool's results may use in another way.
  std::string text_if_any(const std::string& key) const {
    return (*this)[key].is_string() ? *text(key) : "";
  }

  /// Throws `InputError` if the key is absent or null.
  void require(const std::string& key) const;
  Origin origin_of(const std::string& key) const { return {origin.file, lines.at(key)}; }
};

using JsonListReaders = std::map<std::string, std::function<void(const JsonRecord&)>>;

/// Hands each object of the lists that `readers` names to its reader, and returns the outer object.
/// Throws `InputError` with line and cause.
JsonRecord read_json_records(const std::string& text, const std::string& file,
                             const JsonListReaders& readers);

}  // namespace samsp
