// The public interface: checking and explaining.
#include <fmt/format.h>

#include "formats/checked_result.hpp"
#include "formats/earlier_schedule.hpp"
#include "model/limits.hpp"
#include "model/scoring.hpp"
#include "model/validate.hpp"
#include "report/check_report.hpp"
#include "samsp/entries.hpp"
#include "samsp/request.hpp"
#include "tools/certify/audit.hpp"
#include "tools/explain/explanation.hpp"

namespace samsp::api {
namespace {

std::vector<Violation> violations_of(samsp::Instance instance, const std::vector<Entry>& schedule,
                                     Time period, std::optional<Time> now) {
  return with_public_errors([&] {
    if (period > 0) instance.goal = {{Criterion::period}};
    validate(instance);
    std::vector<ScheduleEntry> entries = inner_entries(schedule);
    for (ScheduleEntry& entry : entries) entry.end.reset();
    adopt_actual_ends(instance, entries, now);
    std::vector<Violation> all;
    for (const samsp::Violation& found : check_entries(instance, entries, period).check.violations)
      all.push_back({found.rule, found.message, found.origin.file, found.origin.line});
    return all;
  });
}

Findings check_stored(const std::filesystem::path& file, const Input& input,
                      const std::filesystem::path& stored, const Options& options) {
  LoadOptions load = load_options_of(input);
  load.goal = Goal();
  const Note warn = logging(input.log, Message::Kind::warning);
  if (std::error_code unknown; std::filesystem::is_directory(stored, unknown)) {
    const Audit audit =
        audit_certificate(file, load, stored, solve_options_of(options), budget_of(options));
    std::ranges::for_each(audit.instance.excused, warn);
    return {audit.passes(), audit_text(audit), audit_json(audit), audit.instance.name,
            audit.instance.files};
  }
  ResultFile read = read_result(stored);
  samsp::Instance instance = load_for_result(file, load, read);
  instance.goal = read.result.goal();
  std::ranges::for_each(differences(instance, read), load.warn);
  std::ranges::for_each(instance.excused, warn);
  const auto [check, schedule] = check_result(instance, read);
  std::optional<Time> value;
  if (check.valid()) value = values_of(instance, schedule.value(), check.makespan)[0];
  if (check.valid() && read.result.makespan.value_or(check.makespan) != check.makespan)
    load.warn(fmt::format("the file says makespan {}, but its starts give {}",
                          *read.result.makespan, check.makespan));
  return {check.valid(), check_text(instance, check, read.period),
          check_json(instance, check, read.period, value), instance.name, instance.files};
}

}  // namespace

std::vector<Violation> Instance::check(const std::vector<Entry>& schedule,
                                       std::optional<std::int64_t> now) const {
  return violations_of(data_->instance, schedule, 0, now);
}

std::vector<Violation> Instance::check_cycle(const std::vector<Entry>& schedule,
                                             std::int64_t period) const {
  if (period < 1 || period > 2 * limits::time)
    throw InputError("the period must be at least 1, and within the limit on times");
  return violations_of(data_->instance, schedule, period, {});
}

Findings check(const std::filesystem::path& file, const Input& input,
               const std::filesystem::path& stored, const Options& options) {
  return with_public_errors([&] { return check_stored(file, input, stored, options); });
}

Findings Instance::explain(const Question& question, const Options& options) const {
  return with_public_errors([&] {
    const samsp::Instance instance = data_->as_questioned();
    const Explanation found = samsp::explain(instance, bound_of(question, instance),
                                             solve_options_of(options), budget_of(options));
    return Findings{found.status != samsp::Status::unknown, explanation_text(found),
                    explanation_json(found), instance.name, instance.files};
  });
}

}  // namespace samsp::api
