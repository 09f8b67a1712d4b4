#include "tools/benchmarks/submission.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <sstream>

#include "formula/script.hpp"
#include "formula/smt_writer.hpp"
#include "formula/symbols.hpp"
#include "solver/workspace.hpp"
#include "support/built_in.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::string iso_date(const std::chrono::year_month_day& day) {
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(day.year()),
                     static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
}

bool is_date(const std::string& text) {
  int year = 0;
  unsigned month = 0;
  unsigned day = 0;
  char dash = 0;
  std::istringstream(text) >> year >> dash >> month >> dash >> day;
  const auto date = std::chrono::year(year) / std::chrono::month(month) / std::chrono::day(day);
  return text.size() == 10 && year > 0 && date.ok() && iso_date(date) == text;
}

/// Letters, digits and single marks between them, so it is never a path or an option.
std::string file_name_part(const std::string& text) {
  constexpr std::size_t longest = 150;
  std::string part;
  char mark = 0;
  for (const char c : text.substr(0, longest)) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0) {
      if (mark == 0) mark = c == ' ' || c == '_' ? '_' : '-';
      continue;
    }
    if (mark != 0 && !part.empty()) part += mark;
    part += c;
    mark = 0;
  }
  return part.empty() ? "instance" : part;
}

/// The submission's check looks for commands with grep, even inside a quoted symbol.
std::string without_parentheses(std::string text) {
  std::ranges::replace(text, '(', '[');
  std::ranges::replace(text, ')', ']');
  return text;
}

std::string without_empty_fields(const std::string& header) {
  std::string kept;
  std::istringstream lines(header);
  for (std::string line; std::getline(lines, line);) {
    if (!line.ends_with(": ")) kept += line + '\n';
  }
  return kept;
}

std::string header_text(const Submission& submission, const Benchmark& benchmark) {
  const std::string built_in = "templates/benchmark.smt2";
  const HeaderTemplate header = submission.header.value_or(
      HeaderTemplate{std::string(built_in_files().at(built_in)), built_in});
  std::vector<Time> horizons;
  horizons.reserve(benchmark.probes.size());
  for (const Probe& probe : benchmark.probes) horizons.push_back(probe.horizon);
  const std::string bounds = fmt::format("{}", fmt::join(horizons, ", then "));
  const char* origin = benchmark.is_generated ? "random" : "industrial";
  const std::string text = without_empty_fields(fill_template(
      header.text,
      {{"author", without_parentheses(submission.author)},
       {"date", submission.date},
       {"license", without_parentheses(submission.license)},
       {"category", submission.category.empty() ? origin : submission.category},
       {"solver", prose(fmt::format("{}", fmt::join(benchmark.solvers, ", ")))},
       {"logic", name_of(benchmark.logic)},
       {"remark",
        benchmark.narrowest < benchmark.logic
            ? fmt::format(" The formula needs no more than {}.", name_of(benchmark.narrowest))
            : ""},
       {"version", std::string(version())},
       {"instance", prose(benchmark.instance)},
       {"encoding", benchmark.encoding},
       {"horizon", bounds},
       {"command", command_text(benchmark)},
       {"condition", condition_text(benchmark.criterion, bounds)}},
      header.file));
  return smt::with_logic(text, benchmark.logic);
}

/// SMT-LIB allows UTF-8 too, but cvc5 1.0.3 then refuses the file.
void check_field(const std::string& what, const std::string& text) {
  const auto allowed = [](char c) {
    return c >= ' ' && c <= '~' && c != '|' && c != '\\' && c != '"';
  };
  if (std::ranges::all_of(text, allowed)) return;
  throw InputError(fmt::format(
      R"(the {} {} must be one line of ASCII without |, \ or ", so that every solver reads it)",
      what, in_quotes(text)));
}

}  // namespace

std::string command_text(const Benchmark& benchmark) {
  const std::span<const std::string> words = benchmark.command;
  const std::string text = words.empty() ? "" : shell_command(words[0], words.subspan(1));
  const auto is_allowed = [](char c) {
    return c >= ' ' && c <= '~' && std::string_view("|\\()").find(c) == std::string_view::npos;
  };
  return std::ranges::all_of(text, is_allowed) ? text : "";
}

std::string today() {
  return iso_date(std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now()));
}

void check_submission(const Submission& submission) {
  if (!is_date(submission.date)) {
    throw InputError("the date must be a day as YYYY-MM-DD, not " + in_quotes(submission.date));
  }
  const std::vector<std::string> categories = {"industrial", "crafted", "random"};
  if (!submission.category.empty() &&
      std::ranges::find(categories, submission.category) == categories.end()) {
    throw InputError(fmt::format("the category must be one of {}, not {}",
                                 fmt::join(categories, ", "), in_quotes(submission.category)));
  }
  if (file_name_part(submission.name) != submission.name) {
    throw InputError("the family's name must be letters and digits, joined by - or _, not " +
                     in_quotes(submission.name));
  }
  if (submission.license.empty()) throw InputError("the licence must not be empty");
  check_field("author", submission.author);
  check_field("licence", submission.license);
  // A fault in a user's template shows now, and not after the first search.
  header_text(submission, {});
}

std::string benchmark_stem(const Submission& submission, const Benchmark& benchmark) {
  std::string day = submission.date;
  std::erase(day, '-');
  const bool incremental = benchmark.probes.size() > 1;
  std::string horizons = bound_label(benchmark.criterion, benchmark.probes.front().horizon);
  if (incremental) horizons += fmt::format("-to-{}", benchmark.probes.back().horizon);
  return fmt::format(
      "{}/{}/{}-{}/{}/{}_{}", incremental ? "incremental" : "non-incremental",
      name_of(benchmark.logic), day, submission.name,
      file_name_part(benchmark.folder.empty() ? benchmark.encoding : benchmark.folder),
      file_name_part(benchmark.instance), horizons);
}

std::string benchmark_text(const Submission& submission, const Benchmark& benchmark) {
  std::string text = header_text(submission, benchmark);
  for (const Probe& probe : benchmark.probes) {
    const std::string status = smt::status(probe.status);
    text += benchmark.probes.size() == 1 ? status + probe.commands : probe.commands + status;
    text += smt::check;
  }
  return text + smt::exit;
}

bool is_same_benchmark(const std::string& text, const std::string& other) {
  try {
    return Script(text, "").text_with_models({}) == Script(other, "").text_with_models({});
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace samsp
