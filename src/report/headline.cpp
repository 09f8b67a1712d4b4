#include "report/headline.hpp"

#include <fmt/format.h>

#include "model/timeline.hpp"
#include "report/laboratory.hpp"
#include "report/markup.hpp"
#include "report/times.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

using enum FigureName::Measure;

/// "11 min 51 s" for "11:51", which could be taken for a time of day.
std::string spelled(const std::string& time) {
  const std::vector<std::string_view> parts = split(time, ':');
  if (parts.size() < 2 || parts.size() > 3 || !is_digits(parts[0])) return time;
  constexpr const char* units[] = {"h", "min", "s"};
  std::vector<std::string> words;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string_view number = parts[i].substr(i > 0 && parts[i].starts_with('0') ? 1 : 0);
    if (number != "0") words.push_back(fmt::format("{} {}", number, units[i + 3 - parts.size()]));
  }
  return fmt::to_string(fmt::join(words, " "));
}

std::string duration_text(const Instance& instance, Time time) {
  return spelled(time_text(instance, time));
}

/// Nothing unless there are routine tests too.
std::optional<Turnaround> urgent_part(const Instance& instance, const Schedule& schedule) {
  const Turnaround urgent = turnaround_of(instance, schedule, {false, Cohort::Priority::urgent});
  const bool is_part =
      urgent.tests > 0 && urgent.tests < turnaround_of(instance, schedule, {}).tests;
  return is_part ? std::optional(urgent) : std::nullopt;
}

std::string outcome_sentence(const Instance& instance, const Result& result) {
  const Turnaround all = turnaround_of(instance, *result.schedule, {});
  const std::string tests = counted(all.tests, "test", "tests");
  if (!is_a_day(instance) || all.tests == 0)
    return fmt::format("{} {} done in {}.", tests, all.tests == 1 ? "is" : "are",
                       duration_text(instance, *result.makespan));
  std::string text = fmt::format("Of {}, nine in ten have their result within {} of arriving",
                                 tests, duration_text(instance, all.percentile_90));
  if (const std::optional<Turnaround> urgent = urgent_part(instance, *result.schedule))
    text += ", and of the urgent ones within " + duration_text(instance, urgent->percentile_90);
  if (all.on_time)
    text += fmt::format("; {} are on time", figure_text(instance, on_time, *all.on_time));
  return text + ".";
}

std::string assurance_sentence(const Result& result) {
  if (result.search == "first-come")
    return "The machine takes the tests as they come, the urgent ones first.";
  if (result.search == "online")
    return "The machine plans again at each arrival, and does not know what is coming.";
  const Score score = result.first();
  const char* among = result.keeps_order ? " in this order" : "";
  if (score.value == score.bound)
    return fmt::format("No schedule{} has a smaller {}.", among, criterion_label(score.criterion));
  if (score.bound <= 0) return "A better schedule may exist.";
  return fmt::format("Its {} is at most {} above the best possible{}.",
                     criterion_label(score.criterion), gap_text(score), among);
}

}  // namespace

std::string answer_sentences(const Instance& instance, const Result& result) {
  if (result.status == Status::infeasible)
    return result.keeps_order ? "No schedule keeps this order."
                              : "No schedule keeps all the rules.";
  if (!result.schedule) return "No schedule was found, though one may exist.";
  if (result.is_cycle()) return rate_sentence(instance, result);
  return outcome_sentence(instance, result) + " " + assurance_sentence(result);
}

std::string result_tiles_html(const Instance& instance, const Result& result) {
  std::string html;
  const auto add = [&](const std::string& label, const std::string& figure) {
    html += figure_html(capitalised(label), figure);
  };
  if (result.schedule && !result.is_cycle() && is_a_day(instance)) {
    const Turnaround all = turnaround_of(instance, *result.schedule, {});
    add("half have their result within", spelled(figure_text(instance, median, all.median)));
    add("nine in ten within", duration_text(instance, all.percentile_90));
    if (const std::optional<Turnaround> urgent = urgent_part(instance, *result.schedule))
      add("nine in ten urgent tests within", duration_text(instance, urgent->percentile_90));
    if (all.on_time) add("tests on time", figure_text(instance, on_time, *all.on_time));
  }
  for (const Score& score : result.all_scores()) {
    const std::string label = criterion_label(score.criterion);
    if (score.value) add(label, spelled(value_text(instance, score.criterion, *score.value)));
    if (result.status != Status::infeasible && score.bound > 0 && score.value != score.bound)
      add("proven lower limit on the " + label,
          spelled(value_text(instance, score.criterion, score.bound)));
  }
  if (result.makespan && !result.is_cycle() && !result.goal().involves(Criterion::makespan))
    add(criterion_label(Criterion::makespan), duration_text(instance, *result.makespan));
  if (result.now) add("planned again at", clock_text(instance, *result.now));
  if (result.moved) add("activities moved from the old plan", std::to_string(*result.moved));
  add("tests", std::to_string(count_rated_tests(instance)));
  add("status", name_of(result.status));
  if (result.seconds > 0) add("time that the search took", fmt::format("{:.2f} s", result.seconds));
  return html;
}

}  // namespace samsp
