#include "formats/earlier_result.hpp"

#include <fmt/format.h>
#include <map>

#include "check/checker.hpp"
#include "formats/earlier_schedule.hpp"
#include "formats/time_zero.hpp"
#include "model/time_text.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Time read_moment(const Instance& instance, const ResultFile& earlier, const LoadOptions& options,
                 const std::string& text, const std::string& what) {
  const bool has_zero = !instance.time_zero.empty();
  if (has_zero) require_no_time_in_number(text, what, {});
  const bool is_count = is_digits(text) && (text.size() <= 8 || !has_zero);
  if (is_count || text.find('$') != std::string::npos || !looks_like_date_time(text))
    return parse_time(instance, text, range_of::time, what);
  Time last = 0;
  for (const ScheduleEntry& entry : earlier.entries) last = std::max(last, entry.start);
  for (const Tests& tests : instance.workload) last = std::max(last, tests.release);
  return parse_moment(instance, text, what, options.orders ? options.orders->dates : DateOptions(),
                      last);
}

/// The earliest arrival is the same time 0 as before only if it is still that of the same samples.
void require_same_time_zero(const Instance& instance, const ResultFile& earlier,
                            const Origin& file) {
  const auto refusal = [&](const std::string& cause) {
    return InputError(file, "the result has no origin, and the orders " + cause +
                                R"(, so time 0 is not known; add "origin": "08:00:00" to the )"
                                "result, with its earliest arrival");
  };
  std::map<std::string_view, Time> arrivals;
  for (const Tests& tests : instance.workload) {
    Time& arrival = arrivals.try_emplace(tests.sample, tests.release).first->second;
    arrival = std::min(arrival, tests.release);
  }
  Time earliest = earlier.entries.empty() ? 0 : limits::time;
  for (const ScheduleEntry& entry : earlier.entries) {
    if (!entry.sample.empty() && !arrivals.contains(entry.sample))
      throw refusal("lack its sample " + in_quotes(entry.sample));
    earliest = std::min(earliest, arrivals[entry.sample]);
  }
  if (earliest > 0) throw refusal("begin before all of its samples");
}

/// In orders without samples, that shows a row that has moved.
void require_no_past_before_release(const Instance& instance, const Origin& file) {
  for (const Tests& tests : instance.workload) {
    for (const TestPlan& plan : tests.plans) {
      for (const std::optional<Planned>& each : plan) {
        if (!each || each->hold != Planned::Hold::kept || each->start >= tests.release) continue;
        throw InputError(
            tests.origin,
            fmt::format("by its place among the orders, this test started at {} in {}, "
                        "before it arrives; give the orders a column 'sample'",
                        each->start, in_quotes(file.file)));
      }
    }
  }
}

/// The time before which the result is the past. A result that was itself planned at some time
/// knows that much of it.
std::optional<Time> end_of_past(const Instance& instance, const ResultFile& earlier,
                                const LoadOptions& options) {
  std::optional<Time> now;
  if (options.now) now = read_moment(instance, earlier, options, *options.now, "--now");
  if (options.is_past_stated || instance.goal.is_cycle()) return now;
  const Origin file{earlier.file};
  if (now && now < earlier.result.now)
    throw InputError(
        file, fmt::format("it was planned at {}, and what had started by then cannot "
                          "be undone; --now, at {}, is earlier",
                          time_text(instance, *earlier.result.now), time_text(instance, *now)));
  now = std::max(now, earlier.result.now);
  if (now && !earlier.has_schedule())
    throw InputError(file,
                     "the result has no schedule, so it does not say what has started; give --from "
                     "the last result that has one");
  for (const ScheduleEntry& entry : earlier.entries) {
    if (!now && entry.actual_end)
      throw InputError(file, activity_name(entry.type, entry.copy, entry.activity) +
                                 " has an actual_end, so the machine is running; give --now");
  }
  return now;
}

}  // namespace

std::optional<Time> convert_times(ResultFile& result, const std::string& unit) {
  const std::optional<Nanoseconds> from = length_of_unit(result.time_unit.value_or(unit));
  const std::optional<Nanoseconds> to = length_of_unit(unit);
  if (!from || !to || from == to) return std::nullopt;
  const auto convert = [&](Time& time) {
    const Work converted = divide_up(time * *from, *to);
    if (converted > limits::time || converted < -limits::time)
      throw InputError({result.file}, "in the instance's time unit, its times are above the limit");
    time = static_cast<Time>(converted);
  };
  const auto convert_any = [&](std::optional<Time>& time) {
    if (time) convert(*time);
  };
  std::optional<Time> first_rounded;
  const auto convert_start = [&](Time& start) {
    const auto before = static_cast<Time>(start * *from / *to);
    if (start * *from % *to != 0) first_rounded = std::min(before, first_rounded.value_or(before));
    convert(start);
  };
  convert_start(result.period);
  convert_any(result.result.now);
  convert_any(result.result.makespan);
  for (ScheduleEntry& entry : result.entries) {
    convert_start(entry.start);
    convert_any(entry.end);
    convert_any(entry.actual_end);
    if (!entry.terms) continue;
    convert(entry.terms->release);
    convert_any(entry.terms->due);
    convert_any(entry.terms->deadline);
  }
  result.time_unit = unit;
  // Its bounds speak of another instance, even if that has the same numbers.
  result.fingerprint = "";
  return first_rounded;
}

void read_actual_ends(const Instance& instance, ResultFile& result, const LoadOptions& options) {
  for (ScheduleEntry& entry : result.entries) {
    if (entry.actual_end_text.empty()) continue;
    const std::string what = fmt::format("{}: the actual_end of {}", printable(result.file),
                                         activity_name(entry.type, entry.copy, entry.activity));
    entry.actual_end = read_moment(instance, result, options, entry.actual_end_text, what);
    if (*entry.actual_end < entry.start) throw InputError(what + " lies before its start");
  }
}

void adopt_earlier_result(Instance& instance, ResultFile earlier, const LoadOptions& options) {
  const Origin file{options.from.value().string()};
  const std::optional<Time> rounded = convert_times(earlier, instance.time_unit);
  read_actual_ends(instance, earlier, options);
  const std::optional<Time> now = end_of_past(instance, earlier, options);
  if (rounded && rounded < now)
    throw InputError(file, fmt::format("a start just after {} is no whole number of the instance's "
                                       "time unit {}; give the instance the result's",
                                       *rounded, in_quotes(instance.time_unit)));
  std::vector<std::string> notes;
  if (const std::string unit = earlier.time_unit.value_or(instance.time_unit);
      unit != instance.time_unit && !(length_of_unit(unit) && length_of_unit(instance.time_unit)))
    notes.push_back(fmt::format("{}: its time unit {} is taken to be the instance's",
                                printable(file.file), in_quotes(unit)));
  if (now && earlier.time_zero.empty() && !instance.time_zero.empty())
    require_same_time_zero(instance, earlier, file);
  instance.keeps_order = options.keeps_order;
  std::ranges::move(
      adopt_plan(instance, std::move(earlier.entries), earlier.period, now, file.file),
      std::back_inserter(notes));
  if (options.orders) require_no_past_before_release(instance, file);
  if (options.warn) std::ranges::for_each(notes, options.warn);
  instance.files.push_back(file.file);
}

}  // namespace samsp
