// Reads a JSON object whose members are plain values or lists of flat objects. Unlike a parsed
// tree, it knows each value's line, sees duplicate keys, and holds only one record at a time.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "formats/integer.hpp"

namespace samsp {

struct JsonField {
  enum class Kind { null, string, number, list, other };

  Kind kind = Kind::null;
  std::string text;  ///< Of a string or a number.
  int line = 0;
};

/// Its accessors are empty where the key is absent or null, and throw `InputError` on a wrong type.
/// A number may stand in quotes, and a name that is a number without them.
struct JsonRecord {
  Origin origin;
  std::map<std::string, JsonField> fields;
  /// Of the members that are objects: their integers.
  std::map<std::string, std::map<std::string, std::int64_t>> numbers;

  std::optional<std::string> text(const std::string& key) const;
  std::optional<std::int64_t> integer(const std::string& key, IntegerRange range) const;
  std::optional<double> seconds(const std::string& key) const;
  /// Empty unless it is a string. For keys that another tool's results may use in another way.
  std::string text_if_any(const std::string& key) const {
    const auto field = fields.find(key);
    return field != fields.end() && field->second.kind == JsonField::Kind::string
               ? field->second.text
               : "";
  }
  bool is_true(const std::string& key) const;
  bool is_number(const std::string& key) const;
  /// Throws `InputError` if the key is absent or null.
  const JsonField& require(const std::string& key) const;
  Origin origin_of(const std::string& key) const { return {origin.file, fields.at(key).line}; }
};

using JsonListReaders = std::map<std::string, std::function<void(const JsonRecord&)>>;

/// Hands each object of the lists that `readers` names to its reader, and returns the outer object.
/// Whatever lies deeper is skipped. Throws `InputError` with line and cause.
JsonRecord read_json_records(std::string_view text, const std::string& file,
                             const JsonListReaders& readers);

}  // namespace samsp
