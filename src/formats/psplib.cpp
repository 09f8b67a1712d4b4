// Lines of `name : value`, then tables under titles. Horizon, due date and tardiness cost are not
// read: the makespan does not depend on them.
#include <fmt/format.h>

#include "formats/job_reader.hpp"
#include "formats/text_formats.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Whether the next line begins with the title, in any case and spacing.
bool at_title(const WordReader& words, std::string_view title) {
  const auto letters = [](std::string_view text) {
    std::string kept = lower_case(text.substr(0, 80));
    std::erase_if(kept, [](char c) { return c < 'a' || c > 'z'; });
    return kept;
  };
  return letters(words.peek_line()).starts_with(letters(title));
}

bool at_number(const WordReader& words) {
  const std::string_view word = words.peek();
  const std::size_t first = word.find_first_not_of("+-");
  return first < word.size() && word[first] >= '0' && word[first] <= '9';
}

/// Only rules and blank lines may stand between a table and the next title.
void skip_rules(WordReader& words) {
  while (!words.at_end() && words.peek_line().find_first_not_of("*-= \t") == std::string::npos) {
    words.skip_line();
  }
}

/// Goes past the title and the column names, to the first row.
void enter_table(WordReader& words, std::string_view title) {
  skip_rules(words);
  if (words.at_end()) {
    throw words.error(fmt::format("the file ends before '{}'; is it truncated?", title));
  }
  const bool found = at_title(words, title);
  const std::string line = in_quotes(trimmed(words.peek_line()));
  words.skip_line();
  if (!found) throw words.error(fmt::format("expected '{}', not {}", title, line));
  while (!words.at_end() && !at_number(words)) words.skip_line();
}

bool enter_field(WordReader& words, std::string_view name) {
  if (!at_title(words, name)) return false;
  while (words.take() != ":") {
    if (!words.line_goes_on()) throw words.error(fmt::format("expected '{} : N'", name));
  }
  return true;
}

constexpr std::string_view project_title = "PROJECT INFORMATION";
constexpr std::string_view precedence_title = "PRECEDENCE RELATIONS";

ProjectShape read_psplib_header(WordReader& words) {
  std::optional<int> jobs;
  std::optional<int> resources;
  int budgets = 0;
  // The header has about a dozen lines; this bounds the search in a file of another kind.
  constexpr int most_lines = 1000;
  for (int line = 0; line < most_lines && !words.at_end(); ++line) {
    if (at_title(words, project_title) || at_title(words, precedence_title)) break;
    if (enter_field(words, "jobs")) {
      jobs = read_job_count(words, 2);
    } else if (enter_field(words, "renewable")) {
      resources = read_resource_count(words, "the number of resources");
    } else if (enter_field(words, "nonrenewable")) {
      budgets = read_resource_count(words, "the number of non-renewable resources");
    } else if (enter_field(words, "doubly constrained")) {
      refuse_resources(words, "doubly constrained");
    } else if (!enter_field(words, "projects")) {
      words.skip_line();
    } else if (words.integer("the number of projects", range_of::count) != 1) {
      throw words.error("several projects in one file are not supported");
    }
    if (words.line_goes_on()) words.skip_line();
  }
  if (!jobs || !resources) {
    throw words.error(
        fmt::format("the header has no line '{} : N'; the file is truncated, or is "
                    "not in PSPLIB's format",
                    jobs ? "- renewable" : "jobs"));
  }
  return {.jobs = *jobs, .resources = *resources, .budgets = budgets};
}

Time read_release_date(WordReader& words) {
  if (!at_title(words, project_title)) return 0;
  enter_table(words, project_title);
  words.integer("the project's number", {});
  words.integer("the project's number of jobs", {});
  const Time release = words.integer("the release date", range_of::time);
  if (words.line_goes_on()) words.skip_line();
  return release;
}

}  // namespace

Instance read_psplib(WordReader& words) {
  const ProjectShape shape = read_psplib_header(words);
  JobReader jobs(words, shape);
  const Time release = read_release_date(words);
  enter_table(words, precedence_title);
  std::vector<int> modes;
  jobs.read_table([&](int job, int count) {
    modes.push_back(count);
    jobs.read_precedences(job);
  });
  enter_table(words, "REQUESTS/DURATIONS");
  jobs.read_table([&](int job, int mode) {
    if (mode != 1) throw words.error("the line of its first mode is missing");
    jobs.read_modes(job, modes[job - shape.first_job]);
  });
  enter_table(words, "RESOURCEAVAILABILITIES");
  jobs.read_capacities();
  // A whole file has a rule below its capacities.
  if (words.ends_within_number()) {
    throw words.error("the file ends within the last capacity; is it truncated?");
  }
  skip_rules(words);
  words.end_file();

  Instance instance = std::move(jobs).finish();
  instance.workload[0].release = release;
  return instance;
}

}  // namespace samsp
