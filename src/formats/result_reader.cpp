#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/date_time.hpp"
#include "formats/json_records.hpp"
#include "formats/result_file.hpp"
#include "model/validate.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// A kind that this version does not know proves nothing.
QueryKind query_kind(const std::string& name) {
  using enum QueryKind;
  for (const QueryKind kind : {full, relaxed, restricted, control}) {
    if (name == name_of(kind)) return kind;
  }
  return relaxed_and_restricted;
}

/// A status or a verdict by its name. Both kinds end with `unknown`, which is the default.
template <class Outcome>
Outcome read_outcome(const JsonRecord& record, const std::string& key) {
  const std::optional<std::string> name = record.text(key);
  if (!name) return Outcome::unknown;
  std::vector<std::string> names;
  for (int each = 0; each <= static_cast<int>(Outcome::unknown); ++each) {
    names.emplace_back(name_of(static_cast<Outcome>(each)));
    if (names.back() == lower_case(trimmed(*name))) return static_cast<Outcome>(each);
  }
  throw InputError(record.origin_of(key), fmt::format("unknown {} {}; expected one of: {}", key,
                                                      in_quotes(*name), fmt::join(names, ", ")));
}

/// Only a kept order reads it, so one that is no time is left out.
std::optional<Time> lenient_end(const JsonRecord& record) {
  try {
    return record.integer("end", range_of::result_time);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// A negative start or a copy that does not exist is for the checker to report.
ScheduleEntry read_schedule_entry(const JsonRecord& record) {
  for (const char* key : {"type", "copy", "activity", "start"}) record.require(key);
  ScheduleEntry entry{.type = record.text("type").value(),
                      .copy = record.integer("copy", {}).value(),
                      .activity = record.text("activity").value(),
                      .start = record.integer("start", range_of::lag).value(),
                      .mode = record.text("mode"),
                      .sample = record.text("sample").value_or(""),
                      .is_history = record["history"] == true};
  entry.end = lenient_end(record);
  if (const std::string text = record.text("actual_end").value_or("");
      text.find_first_of(": ") != std::string::npos)
    entry.actual_end_text = text;
  else
    entry.actual_end = record.integer("actual_end", range_of::lag);
  if (entry.actual_end && *entry.actual_end < entry.start)
    throw InputError(
        record.origin_of("actual_end"),
        fmt::format("actual_end {} lies before the start, {}", *entry.actual_end, entry.start));
  entry.units = record.integers("units");
  if (record["release"].is_number() && record["weight"].is_number())
    entry.terms = {record.integer("release", range_of::lag).value(),
                   record.integer("due", range_of::lag), record.integer("deadline", range_of::lag),
                   record.integer("weight", {}).value()};
  return entry;
}

std::string read_time_zero(const JsonRecord& outer) {
  const std::string text = outer.text_if_any("origin");
  if (parse_date_time(text)) return text;
  if (!looks_like_date_time(text)) return "";
  throw InputError(outer.origin_of("origin"), "the origin " + in_quotes(text) +
                                                  " is no moment; write it as 2026-03-01T08:15:00");
}

Goal read_goal(const JsonRecord& record) {
  const std::optional<std::string> text = record.text("objective");
  try {
    return text ? parse_goal(*text) : Goal();
  } catch (const InputError& error) {
    throw InputError(record.origin_of("objective"), error.what());
  }
}

void read_scores(const JsonRecord& outer, ResultFile& read) {
  Result& result = read.result;
  const auto number = [&](const char* key) { return outer.integer(key, range_of::result_time); };
  result.now = number("now");
  if (outer["value"].is_number()) read.values = {number("value"), number("second_value")};
  result.keeps_order = outer["keep_order"] == true;
  if (outer["moved"].is_number()) result.moved = outer.integer("moved", range_of::count);
  if (outer.fields.contains("period")) {
    const std::optional<Time> period = outer.integer("period", {1, 2 * limits::time});
    if (!read.entries.empty()) outer.require("period");
    read.period = period.value_or(0);
    result.scores = {{Criterion::period, period, std::exchange(result.lower_bound, 0)}};
    if (const auto name = outer.text("bottleneck"))
      result.resource_bound = {*name, outer.seconds("bottleneck_period")};
    return;
  }
  const Goal goal = read_goal(outer);
  if (goal.is_cycle()) outer.require("period");
  if (goal.is_plain()) return;
  result.scores = {{goal.first(), number("value"), number("bound").value_or(0)}};
  if (goal.criteria.size() > 1)
    result.scores.push_back(
        {goal.criteria[1], number("second_value"), number("second_bound").value_or(0)});
}

QueryRecord read_query_record(const JsonRecord& record) {
  const Criterion criterion = read_goal(record).first();
  return {.horizon = record
                         .integer(criterion == Criterion::makespan ? "horizon" : "bound",
                                  range_of::result_time)
                         .value_or(0),
          .solver = record.text("solver").value_or(""),
          .result = read_outcome<Verdict>(record, record.text("answer") ? "answer" : "result"),
          .seconds = record.seconds("seconds"),
          .kind = query_kind(record.text("kind").value_or("full")),
          .bytes = record.integer("bytes", {}).value_or(0),
          .criterion = criterion,
          .file = record.text_if_any("file")};
}

BoundsRecord read_bounds_record(const JsonRecord& record) {
  return {.seconds = record.seconds("seconds"),
          .lower = record.integer("lower", range_of::result_time).value_or(0),
          .upper = record.integer("upper", range_of::result_time),
          .by = record.text_if_any("by"),
          .query = record["query"].is_number() ? record.integer("query", range_of::count)
                                               : std::nullopt};
}

Day read_day(const JsonRecord& record) {
  return {parse_date_time(record.text_if_any("date")).value_or(DateTime()).day.value_or(0),
          record.integer("first_arrival", range_of::time).value_or(0)};
}

SolverRecord read_solver_record(const JsonRecord& record) {
  return {record.text_if_any("name"), record.text_if_any("version")};
}

BaselineRecord read_baseline_record(const JsonRecord& record) {
  return {record.text("search").value_or(""),
          read_outcome<Status>(record, "status"),
          record.integer("value", range_of::result_time),
          record.integer("makespan", range_of::result_time),
          record.seconds("turnaround_mean"),
          record.integer("turnaround_p90", range_of::result_time).value_or(0)};
}

template <class Item>
JsonListReaders::mapped_type appender(std::vector<Item>& items, Item (*read)(const JsonRecord&)) {
  return [&items, read](const JsonRecord& record) {
    items.push_back(read(record));
    // A long search may log more queries than that.
    if constexpr (std::is_same_v<Item, ScheduleEntry>)
      require_within_limit(count_of(items), limits::activities, "entries in one list",
                           record.origin);
  };
}

}  // namespace

ResultFile read_result(const std::filesystem::path& file) {
  const std::string text = decode_text(read_file(file, limits::result_bytes), file.string());
  if (text.starts_with("optimal: ") || text.starts_with("feasible: ")) {
    throw InputError({file.string()}, "this is a result as text; write it with --json");
  }
  ResultFile read{file.string()};
  Result& result = read.result;
  JsonListReaders lists{{"schedule", appender(read.entries, read_schedule_entry)},
                        {"queries", appender(result.queries, read_query_record)},
                        {"baselines", appender(result.baselines, read_baseline_record)},
                        {"bounds", appender(result.bounds, read_bounds_record)}};
  // Another tool's results may use these keys in another way.
  if (text.find("\"samsp\":") != std::string::npos)
    lists.insert({{"solvers", appender(result.provenance.solvers, read_solver_record)},
                  {"days", appender(read.days, read_day)}});
  const JsonRecord outer = read_json_records(text, file.string(), lists);
  if (const std::int64_t version = outer.integer("version", {}).value_or(1); version != 1) {
    throw InputError(outer.origin_of("version"),
                     fmt::format("the result has version {}; this program reads 1", version));
  }
  if (outer.fields.contains("runs") && !outer.fields.contains("schedule")) {
    throw InputError(outer.origin, "this is a sweep; give the result of one of its runs");
  }
  outer.require("schedule");
  result.status = read_outcome<Status>(outer, "status");
  result.makespan = outer.integer("makespan", range_of::result_time);
  result.lower_bound = outer.integer("lower_bound", range_of::result_time).value_or(0);
  result.seconds = outer.seconds("seconds");
  result.encoding = outer.text("encoding").value_or("");
  result.search = outer.text("search").value_or("");
  result.reason = outer.text("reason").value_or("");
  read.fingerprint = outer.text("fingerprint");
  result.provenance.release = outer.text_if_any("samsp");
  if (!result.provenance.release.empty()) result.provenance.seed = outer.integer("seed", {});
  if (outer["time_unit"].is_string()) read.time_unit = outer.text("time_unit");
  if (outer["set"].is_object()) read.settings = outer.integers("set");
  read.time_zero = read_time_zero(outer);
  read_scores(outer, read);
  return read;
}

}  // namespace samsp
