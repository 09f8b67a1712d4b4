#include "solver/profile.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "formats/integer.hpp"
#include "formula/smt_writer.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;

struct ProfileLine {
  std::string key;
  Words words;
  Origin origin;
};

/// Splits at blanks outside quotes. A word that begins with `#` starts a comment.
Words profile_words(std::string_view text, const Origin& origin) {
  Words words;
  bool in_word = false;
  char quote = 0;
  for (const char c : text) {
    if (quote == 0 && (c == ' ' || c == '\t')) {
      in_word = false;
      continue;
    }
    if (!in_word && c == '#') break;
    if (!in_word) words.emplace_back();
    in_word = true;
    if (c == quote)
      quote = 0;
    else if (quote == 0 && (c == '"' || c == '\''))
      quote = c;
    else
      words.back() += c;
  }
  if (quote != 0) throw InputError(origin, "a quote is never closed");
  return words;
}

std::vector<ProfileLine> profile_lines(const std::string& text, const std::string& file) {
  std::vector<ProfileLine> lines;
  std::istringstream in(text);
  Origin origin{file};
  for (std::string line; std::getline(in, line);) {
    ++origin.line;
    if (profile_words(line, origin).empty()) continue;
    const std::size_t equals = line.find('=');
    const Words key = profile_words(line.substr(0, equals), origin);
    if (equals == std::string::npos || key.size() != 1)
      throw InputError(origin, "expected 'key = value', found " + in_quotes(line));
    lines.push_back({key[0], profile_words(line.substr(equals + 1), origin), origin});
  }
  return lines;
}

const std::string& single_word(const ProfileLine& line) {
  if (line.words.size() != 1 || line.words[0].empty())
    throw InputError(line.origin, line.key + " takes one value; put one with spaces in quotes");
  return line.words[0];
}

int single_integer(const ProfileLine& line) {
  return static_cast<int>(parse_integer(single_word(line), {0, 1'000'000}, line.key, line.origin));
}

bool holds_placeholder(const std::string& word) { return word.find("{{") != std::string::npos; }

/// The words must hold `{{placeholder}}`, if one is named, and no other.
const Words& argument_words(const ProfileLine& line, const std::string& placeholder = "") {
  std::map<std::string, std::string> values;
  if (!placeholder.empty()) values[placeholder] = "";
  bool found = placeholder.empty();
  for (const std::string& word : line.words) {
    try {
      found = fill_template(word, values, "") != word || found;
    } catch (const InputError& error) {
      throw InputError(line.origin, error.what());
    }
  }
  if (!found) throw InputError(line.origin, line.key + " must hold {{" + placeholder + "}}");
  return line.words;
}

void read_narrowest(const ProfileLine& line, Profile& profile) {
  for (const std::string& mode : line.words) {
    if (mode != "file" && mode != "incremental") {
      throw InputError(line.origin,
                       line.key + " takes 'file', 'incremental' or both, not " + in_quotes(mode));
    }
    (mode == "file" ? profile.narrowest_in_files : profile.narrowest_in_sessions) = true;
  }
}

std::int64_t seed_for(const Profile& profile, std::int64_t seed) {
  return seed == 0 ? profile.seed_for_zero : seed;
}

void apply_profile_line(const ProfileLine& line, Profile& profile) {
  if (line.key == "version") {
    if (single_integer(line) != 1)
      throw InputError(line.origin, "this samsp reads profiles of version 1 only");
  } else if (line.key == "name") {
    profile.name = single_word(line);
  } else if (line.key == "program") {
    profile.program = single_word(line);
  } else if (line.key == "rank") {
    profile.rank = single_integer(line);
  } else if (line.key == "file-arguments") {
    profile.file_arguments = argument_words(line, "file");
  } else if (line.key == "incremental-arguments") {
    profile.incremental_arguments = argument_words(line);
  } else if (line.key == "seed-arguments") {
    profile.seed_arguments = argument_words(line, "seed");
  } else if (line.key == "version-arguments") {
    profile.version_arguments = argument_words(line);
  } else if (line.key == "tuned-arguments") {
    profile.tuned_arguments = argument_words(line);
  } else if (line.key == "seed-for-zero") {
    profile.seed_for_zero = single_integer(line);
  } else if (line.key == "narrowest-logic") {
    read_narrowest(line, profile);
  } else {
    const Words keys{"version",           "name",
                     "program",           "rank",
                     "file-arguments",    "seed-arguments",
                     "version-arguments", "incremental-arguments",
                     "narrowest-logic",   "tuned-arguments",
                     "seed-for-zero"};
    throw InputError(line.origin,
                     "unknown key " + in_quotes(line.key) + did_you_mean(line.key, keys));
  }
}

}  // namespace

Profile parse_profile(std::string_view bytes, const fs::path& file) {
  Profile profile{.name = file.stem()};
  Words seen;
  for (const ProfileLine& line : profile_lines(decode_text(bytes, file), file)) {
    if (std::find(seen.begin(), seen.end(), line.key) != seen.end())
      throw InputError(line.origin, line.key + " is given twice");
    seen.push_back(line.key);
    apply_profile_line(line, profile);
  }
  if (profile.program.empty()) throw InputError(Origin{file}, "the profile names no program");
  if (fs::path(profile.program).has_parent_path())
    profile.program = file.parent_path() / profile.program;
  return profile;
}

Profile read_profile(const fs::path& file) {
  return parse_profile(read_file(file, std::size_t{1} << 20U), file);
}

Profile with_own_defaults(Profile profile) {
  for (const std::string& word : std::exchange(profile.tuned_arguments, {})) {
    std::erase(profile.file_arguments, word);
    if (profile.incremental_arguments) std::erase(*profile.incremental_arguments, word);
  }
  return profile;
}

std::string seed_preamble(const Profile& profile, std::optional<std::int64_t> seed) {
  return seed && profile.seed_arguments.empty() ? smt::seed(seed_for(profile, *seed)) : "";
}

Words solver_arguments(const Profile& profile, const std::optional<fs::path>& file,
                       std::optional<std::int64_t> seed, const Words& extra) {
  Words added;
  if (seed)
    for (const std::string& word : profile.seed_arguments)
      added.push_back(
          fill_template(word, {{"seed", std::to_string(seed_for(profile, *seed))}}, profile.name));
  added.insert(added.end(), extra.begin(), extra.end());

  Words words = file ? profile.file_arguments : profile.incremental_arguments.value();
  // Options go just before the file: some solvers read none after it, and an interpreter needs
  // its script first.
  const auto place = std::find_if(words.begin(), words.end(), holds_placeholder) - words.begin();
  if (file)
    for (std::string& word : words) word = fill_template(word, {{"file", *file}}, profile.name);
  words.insert(words.begin() + place, added.begin(), added.end());
  return words;
}

}  // namespace samsp
