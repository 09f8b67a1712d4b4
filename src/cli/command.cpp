#include "cli/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/time_unit.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp::cli {
namespace {

std::vector<Command (*)()>& registered_commands() {
  static std::vector<Command (*)()> descriptions;
  return descriptions;
}

template <class Number>
std::optional<Number> whole_text_as(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  const char* const end = text.data() + text.size();
  Number number{};
  const std::from_chars_result read = std::from_chars(text.data(), end, number);
  if (read.ec != std::errc() || read.ptr != end) return std::nullopt;
  return number;
}

}  // namespace

std::string Option::short_form() const {
  const std::size_t comma = name.find(',');
  return comma == std::string::npos ? "" : "-" + name.substr(comma + 1);
}

Options joined(std::initializer_list<Options> groups) {
  Options all;
  for (const Options& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

bool Arguments::has(const std::string& name) const { return options.contains(name); }

std::optional<std::string> Arguments::text(const std::string& name) const {
  const std::vector<std::string> values = texts(name);
  if (values.empty()) return std::nullopt;
  return values.back();
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? options.at(name) : std::vector<std::string>{};
}

std::optional<std::int64_t> Arguments::integer(const std::string& name, std::int64_t least,
                                               std::int64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  const std::optional<std::int64_t> number = whole_text_as<std::int64_t>(*given);
  if (!number || *number < least || *number > most)
    throw InputError(fmt::format("--{} takes an integer from {} to {}, not {}", name, least, most,
                                 in_quotes(*given)));
  return number;
}

std::optional<double> Arguments::seconds(const std::string& name) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  std::optional<double> number = whole_text_as<double>(*given);
  if (const std::optional<Nanoseconds> length = length_of_unit(*given))
    number = static_cast<double>(*length) / static_cast<double>(one_second);
  if (!number || !std::isfinite(*number) || *number < 0)
    throw InputError(fmt::format("--{} takes a number of seconds, such as 30 or 0.5, not {}", name,
                                 in_quotes(*given)));
  return number;
}

Registration::Registration(Command (*describe)()) noexcept {
  registered_commands().push_back(describe);
}

std::vector<Command> commands() {
  std::vector<Command> all;
  for (const auto describe : registered_commands()) {
    all.push_back(describe());
    all.back().options.push_back(
        {"log-json", "", "Write progress, notes, warnings and errors as lines of JSON"});
    all.back().options.push_back({"help,h", "", "Show this help"});
  }
  std::sort(all.begin(), all.end(), [](const Command& a, const Command& b) {
    return std::tie(a.rank, a.name) < std::tie(b.rank, b.name);
  });
  return all;
}

Command find_command(const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const std::string hint = did_you_mean(name, names);
  throw InputError("unknown command " + in_quotes(name) +
                   (hint.empty() ? "; see 'samsp --help'" : hint));
}

}  // namespace samsp::cli
