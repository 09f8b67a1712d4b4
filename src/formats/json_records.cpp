#include "formats/json_records.hpp"

#include <fmt/format.h>

#include <sstream>

#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {

const nlohmann::json& JsonRecord::operator[](const std::string& key) const {
  static const nlohmann::json null;
  return fields.contains(key) ? fields[key] : null;
}

std::optional<std::string> JsonRecord::text(const std::string& key) const {
  const nlohmann::json& value = (*this)[key];
  if (value.is_null()) return std::nullopt;
  if (value.is_string()) return value;
  // In JSON, 1e3 and 1.000 mean one thing only.
  if (value.is_number_float()) return fmt::to_string(value.get<double>());
  if (value.is_number()) return value.dump();
  throw InputError(origin_of(key), in_quotes(key) + " must be a string or a number");
}

std::optional<std::int64_t> JsonRecord::integer(const std::string& key, IntegerRange range) const {
  const std::optional<std::string> number = text(key);
  if (!number) return std::nullopt;
  return parse_integer(*number, range, key, origin_of(key));
}

double JsonRecord::seconds(const std::string& key) const {
  const auto value = nlohmann::json::parse(text(key).value_or("0"), nullptr, false);
  if (value.is_number() && value >= 0) return value;
  throw InputError(origin_of(key), key + ": " + in_quotes(*text(key)) + " is no number of seconds");
}

std::map<std::string, std::int64_t> JsonRecord::integers(const std::string& key) const {
  std::map<std::string, std::int64_t> all;
  if (!(*this)[key].is_object()) return all;
  for (const auto& [name, value] : fields[key].items())
    all[name] = std::strtoll(
        value.is_string() ? value.get<std::string>().c_str() : value.dump().c_str(), nullptr, 10);
  return all;
}

void JsonRecord::require(const std::string& key) const {
  if (!(*this)[key].is_null()) return;
  for (const auto& [other, line] : lines) {
    if (const std::string hint = did_you_mean(other, {key}); other != key && !hint.empty())
      throw InputError(origin_of(other), "unknown key " + in_quotes(other) + hint);
  }
  throw InputError(origin, in_quotes(key) + " is missing or null");
}

JsonRecord read_json_records(const std::string& text, const std::string& file,
                             const JsonListReaders& readers) {
  if (trimmed(text).empty()) throw InputError({file}, "the file is empty");
  std::istringstream stream(text);
  // The parser does not say at which line it is. After a number, it is one character ahead.
  auto here = [&, line = 1, counted = std::size_t{0}]() mutable {
    for (const std::size_t read = text.size() - stream.rdbuf()->in_avail(); counted + 1 < read;
         ++counted)
      line += text[counted] == '\n' ? 1 : 0;
    return Origin{file, line};
  };
  using Event = nlohmann::json::parse_event_t;
  JsonRecord outer{{file}};
  JsonRecord inner;
  std::string list;
  const auto visit = [&](int depth, Event event, nlohmann::json& value) {
    require_within_limit(depth + 1, limits::json_depth, "levels of nesting", here());
    if (depth == 1 && event == Event::key) list = value;
    const bool is_read = depth > 0 && readers.contains(list);
    if (event == Event::key && (depth == 1 || (depth == 3 && is_read)) &&
        !(depth == 1 ? outer : inner).lines.emplace(value, here().line).second)
      throw InputError(here(), "duplicate key " + in_quotes(value.get<std::string>()));
    if (is_read && depth == 1 &&
        (event == Event::object_start || (event == Event::value && !value.is_null())))
      throw InputError(here(), in_quotes(list) + " must be a list, in brackets");
    if (depth != (is_read ? 2 : 0)) return true;
    if (event != Event::object_start && event != Event::object_end)
      throw InputError(here(), "expected a JSON object, in braces");
    if (!is_read) return true;
    if (event == Event::object_start) inner = {here()};
    if (event == Event::object_start) return true;
    inner.fields = std::move(value);
    readers.at(list)(inner);
    return false;
  };
  try {
    outer.fields = nlohmann::json::parse(stream, visit, true, /*ignore_comments=*/true);
  } catch (const nlohmann::json::exception& error) {
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string::npos ? dash + 3 : cause.find("] ") + 2);
    throw InputError(here(), "not valid JSON: " + printable(cause.substr(0, 200)));
  }
  return outer;
}

}  // namespace samsp
