#include "tools/compare/run_store.hpp"

#include <cmath>

#include "formats/json_text.hpp"
#include "model/limits.hpp"
#include "support/files.hpp"

namespace samsp {
namespace {

/// Throws `InputError` unless the name is that of a value up to `last`.
template <class Named>
Named named(const std::string& name, Named last) {
  for (int each = 0; each <= static_cast<int>(last); ++each) {
    if (name == name_of(static_cast<Named>(each))) return static_cast<Named>(each);
  }
  throw InputError("unknown name");
}

}  // namespace

nlohmann::ordered_json attempt_json(const Attempt& attempt) {
  nlohmann::ordered_json answers = nlohmann::ordered_json::array();
  for (const Verdict answer : attempt.answers) answers.push_back(name_of(answer));
  const auto rounded = [](double seconds) { return std::round(seconds * 1e3) / 1e3; };
  const std::optional<double>& processor = attempt.processor_seconds;
  return {{"seconds", rounded(attempt.seconds)},
          {"cpu_seconds", or_null(processor ? std::optional(rounded(*processor)) : processor)},
          {"outcome", name_of(attempt.outcome)},
          {"reason", or_null(attempt.reason)},
          {"answers", answers},
          {"checked_models", attempt.checked_models},
          {"kept", or_null(attempt.kept)}};
}

Attempt read_attempt(const std::filesystem::path& file) {
  try {
    const auto json = nlohmann::json::parse(read_file(file, limits::result_bytes));
    if (json.at("version") != 1) throw InputError({file.string()}, "only version 1 can be read");
    Attempt attempt{named(json.at("outcome"), Attempt::Outcome::failed),
                    json.at("seconds"),
                    json.at("reason").is_null() ? "" : json.at("reason"),
                    {},
                    json.at("checked_models")};
    for (const std::string answer : json.at("answers"))
      attempt.answers.push_back(named(answer, Verdict::unknown));
    if (json.contains("cpu_seconds")) attempt.processor_seconds = json.at("cpu_seconds");
    attempt.loaded = json.value("loaded", attempt.loaded);
    return attempt;
  } catch (const nlohmann::json::exception&) {
    throw InputError({file.string()}, "this is not a stored run");
  }
}

std::string attempt_text(const Attempt& attempt) {
  nlohmann::ordered_json json{{"version", 1}};
  json.update(attempt_json(attempt));
  json["loaded"] = attempt.loaded;
  return json_text(json);
}

}  // namespace samsp
