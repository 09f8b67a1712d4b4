#include "tools/sweep/bottleneck_report.hpp"

#include <fmt/format.h>

#include "formats/json_text.hpp"
#include "report/markup.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"
#include "tools/sweep/sweep_report.hpp"

namespace samsp {
namespace {

std::optional<Time> changed_makespan(const Bottleneck& bottleneck, const SingleChange& change) {
  const std::optional<Result>& result = bottleneck.sweep.runs[change.run].result;
  return result ? result->makespan : std::nullopt;
}

/// The value of a second criterion and its gain, in the given columns.
void add_second_gain(Table& table, int place, const Bottleneck& bottleneck, bool for_people) {
  const Goal goal = bottleneck.sweep.goal();
  if (goal.criteria.size() < 2) return;
  table.columns.insert(
      table.columns.begin() + place,
      {{name_of(goal.criteria[1]), true}, {for_people ? "gain" : "second_gain", true}});
  for (int row = 0; const SingleChange& change : bottleneck.changes) {
    const SweepRun& run = bottleneck.sweep.runs[change.run];
    const auto cell = [&](std::optional<Time> value) {
      return !value       ? ""
             : for_people ? value_text(run.instance, goal.criteria[1], *value)
                          : std::to_string(*value);
    };
    std::vector<std::string>& cells = table.rows[row++];
    cells.insert(
        cells.begin() + place,
        {cell(run.result ? run.result->scores[1].value : std::nullopt), cell(change.second_gain)});
  }
}

Table changes_table(const Bottleneck& bottleneck) {
  const auto cell = [](std::optional<Time> time) { return time ? std::to_string(*time) : ""; };
  Table table{{{"kind"},
               {"id"},
               {"from", true},
               {"to", true},
               {name_of(bottleneck.sweep.criterion()), true},
               {"status"},
               {"gain", true}}};
  for (const SingleChange& change : bottleneck.changes) {
    table.rows.push_back({change.kind, change.id, cell(change.from), cell(change.to),
                          cell(bottleneck.sweep.runs[change.run].score().value),
                          bottleneck.sweep.runs[change.run].status(), cell(change.gain)});
  }
  return table;
}

}  // namespace

std::string bottleneck_text(const Bottleneck& bottleneck) {
  const SweepRun& base = bottleneck.sweep.runs[0];
  const Time value = base.score().value.value_or(0);
  Table table = changes_table(bottleneck);
  table.columns.insert(table.columns.end(), {{"share", true}, {"rank", true}, {"standing"}, {""}});
  for (int c = 0; c < count_of(bottleneck.changes); ++c) {
    const SingleChange& change = bottleneck.changes[c];
    const auto value_cell = [&](std::optional<Time> number) {
      return number ? value_text(base.instance, bottleneck.sweep.criterion(), *number) : "";
    };
    table.rows[c] = {change.kind,
                     change.id,
                     setting_text(base.instance, change.id, change.from),
                     setting_text(base.instance, change.id, change.to),
                     value_cell(bottleneck.sweep.runs[change.run].score().value),
                     bottleneck.sweep.runs[change.run].status(),
                     value_cell(change.gain)};
    table.rows[c].push_back(change.gain && value > 0
                                ? fmt::format("{:.1f}%", 100 * static_cast<double>(*change.gain) /
                                                             static_cast<double>(value))
                                : "");
    table.rows[c].insert(table.rows[c].end(),
                         {std::to_string(change.rank), name_of(change.standing)});
    table.rows[c].push_back(
        change.proven
            ? ""
            : "not proven" + (change.gain ? fmt::format(": {} to {}", value_cell(change.least_gain),
                                                        value_cell(change.most_gain))
                                          : ""));
  }
  constexpr int after_share = 8;
  add_second_gain(table, after_share, bottleneck, true);
  const std::string verdict =
      base.result ? verdict_text(base.instance, *base.result) : base.status();
  return "As given, " + verdict + "\n\n" + table_text(table);
}

std::string bottleneck_page(const Bottleneck& bottleneck) {
  return text_page("Bottlenecks of " + bottleneck.sweep.runs[0].instance.name,
                   bottleneck_text(bottleneck));
}

std::string bottleneck_csv(const Bottleneck& bottleneck) {
  Table table = changes_table(bottleneck);
  table.columns.push_back({"proven"});
  for (int c = 0; c < count_of(bottleneck.changes); ++c) {
    table.rows[c].emplace_back(bottleneck.changes[c].proven ? "true" : "false");
  }
  add_second_gain(table, count_of(table.columns), bottleneck, false);
  return table_csv(table);
}

std::string bottleneck_json(const Bottleneck& bottleneck) {
  using Json = nlohmann::ordered_json;
  Json json = sweep_json(bottleneck.sweep);
  json["changes"] = Json::array();
  for (const SingleChange& change : bottleneck.changes) {
    json["changes"].push_back({{"kind", change.kind},
                               {"id", change.id},
                               {"from", change.from},
                               {"to", change.to},
                               {"makespan", or_null(changed_makespan(bottleneck, change))},
                               {"status", bottleneck.sweep.runs[change.run].status()},
                               {"value", or_null(bottleneck.sweep.runs[change.run].score().value)},
                               {"gain", or_null(change.gain)},
                               {"proven", change.proven},
                               {"rank", change.rank},
                               {"standing", name_of(change.standing)}});
    if (change.second_gain) json["changes"].back()["second_gain"] = *change.second_gain;
  }
  return json_text(json);
}

}  // namespace samsp
