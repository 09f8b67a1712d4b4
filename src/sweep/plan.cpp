#include "sweep/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <set>
#include <span>
#include <utility>

#include "formats/csv.hpp"
#include "formats/integer.hpp"
#include "support/text.hpp"
#include "sweep/prices.hpp"

namespace samsp {
namespace {

void check_run_count(Work runs) {
  if (runs <= most_sweep_runs) return;
  throw InputError(fmt::format("a sweep has at most {} runs", most_sweep_runs));
}

void add_values(std::vector<Design>& designs, const std::string& id, std::string_view item,
                const Baseline& baseline) {
  const std::string context = "--vary " + in_quotes(id);
  bool has_unit = false;
  const auto value = [&](std::string_view text) {
    const Quantity quantity = parse_quantity(text, {baseline.time_unit}, {}, context, {});
    has_unit = has_unit || quantity.has_unit;
    return quantity.value;
  };
  const std::size_t dots = item.find("..");
  if (dots == std::string_view::npos)
    return designs.push_back(
        {{{id, item.find('$') == std::string_view::npos ? value(item) : 0, std::string(item)}}});
  const std::size_t colon = std::min(item.find(':', dots), item.size());
  const Work first = value(item.substr(0, dots));
  const Work last = value(item.substr(dots + 2, colon - dots - 2));
  const Work stride = colon < item.size() ? value(item.substr(colon + 1)) : 1;
  if (has_unit && colon == item.size())
    throw InputError(context + ": a range of times needs its step, as in 1s..3s:500ms");
  if (stride < 1) throw InputError(context + ": the step of a range is at least 1");
  const Work step = first <= last ? stride : -stride;
  const Work count = (last - first) / step + 1;
  check_run_count(count + count_of(designs));
  for (Work i = 0; i < count; ++i) {
    designs.push_back({{{id, static_cast<std::int64_t>(first + i * step)}}});
  }
}

enum class Heading { id, name, cost };

/// What the instance has is an id, whatever else the word means.
Heading heading_of(const std::string& cell, const Baseline& baseline) {
  const std::string word = baseline.values.contains(cell) ? "" : lower_case(cell);
  if (word == "name" || word == "design") return Heading::name;
  return word == "cost" || word == "price" ? Heading::cost : Heading::id;
}

Design design_in(const CsvRow& row, const CsvRow& headings, const Baseline& baseline) {
  if (row.cells.size() < headings.cells.size() && !row.is_empty()) {
    const auto last = std::find_if_not(headings.cells.rbegin(), headings.cells.rend(),
                                       std::mem_fn(&std::string::empty));
    if (count_of(row.cells) < headings.cells.rend() - last)
      throw InputError(row.origin, fmt::format("expected {} cells, found {}", headings.cells.size(),
                                               row.cells.size()));
  }
  require_no_surplus(row, headings);
  Design design;
  for (int column = 0; column < count_of(row.cells); ++column) {
    const std::string& cell = row.cells[column];
    if (cell.empty()) continue;
    const std::string& id = headings.cells[column];
    const Heading heading = heading_of(id, baseline);
    if (heading == Heading::name) design.name = cell;
    if (heading == Heading::cost) design.cost = parse_price(cell, id, row.origin);
    if (heading != Heading::id) continue;
    Setting& setting = design.set.emplace_back(Setting{id, 0, cell, row.origin});
    if (cell.find('$') == std::string::npos)
      setting.value = setting.quantity({baseline.time_unit}).value;
  }
  return design;
}

}  // namespace

Variation parse_variation(std::string_view text, const Baseline& baseline) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos || equals == 0) {
    throw InputError("--vary takes ID=A,B,C or ID=A..B, not " + in_quotes(text));
  }
  const std::string id(text.substr(0, equals));
  Variation variation{{id}};
  for (std::size_t from = equals + 1; from <= text.size();) {
    const std::size_t to = std::min(text.find(',', from), text.size());
    add_values(variation.designs, id, text.substr(from, to - from), baseline);
    from = to + 1;
  }
  return variation;
}

Variation read_variation(const std::filesystem::path& file, const Baseline& baseline) {
  const auto is_known = [&](const std::string& cell) {
    return baseline.values.contains(cell) || heading_of(cell, baseline) != Heading::id;
  };
  std::vector<CsvRow> rows = read_headed_csv(file, [&](const CsvRow& row) {
    return static_cast<int>(std::ranges::count_if(row.cells, is_known));
  });
  if (rows.empty()) rows = read_csv(file);
  // Spreadsheets pad a table with empty rows and columns.
  while (!rows.empty() && rows.back().is_empty()) rows.pop_back();
  if (rows.size() < 2)
    throw InputError({file.string()}, "expected a row of ids, then rows of values");
  Variation variation;
  for (const std::string& id : rows[0].cells) {
    if (id.empty()) continue;
    if (std::ranges::count(rows[0].cells, id) > 1)
      throw InputError(rows[0].origin, in_quotes(id) + " stands twice");
    if (!baseline.values.empty() && !is_known(id))
      throw InputError(
          rows[0].origin,
          fmt::format("the instance has no parameter, resource, storage or test type {}{}",
                      in_quotes(id), did_you_mean(id, keys_of(baseline.values))));
    if (heading_of(id, baseline) == Heading::id) variation.ids.push_back(id);
  }
  for (const CsvRow& row : std::span(rows).subspan(1))
    variation.designs.push_back(design_in(row, rows[0], baseline));
  if (lower_case(variation.designs.back().name) == "total")
    throw InputError(rows.back().origin,
                     "a row of totals is no design; remove it, or give it another name");
  return variation;
}

std::vector<Design> combinations_of(const std::vector<Variation>& variations) {
  std::vector<Design> designs(1);
  for (const Variation& variation : variations) {
    check_run_count(Work{count_of(designs)} * count_of(variation.designs));
    for (const Design& head : std::exchange(designs, {})) {
      for (const Design& tail : variation.designs) {
        Design& both = designs.emplace_back(head);
        both.name += (head.name.empty() || tail.name.empty() ? "" : ", ") + tail.name;
        if (tail.cost) both.cost = head.cost.value_or(0) + *tail.cost;
        for (const Setting& setting : tail.set) {
          if (std::ranges::count(head.set, setting.id, &Setting::id) > 0)
            throw InputError(in_quotes(setting.id) + " is varied twice");
          both.set.push_back(setting);
        }
      }
    }
  }
  return designs;
}

std::string combination_text(const Combination& combination) {
  std::string text;
  for (const Setting& setting : combination) {
    text += fmt::format("{}{}={}", text.empty() ? "" : " ", setting.id, setting.value);
  }
  return text.empty() ? "as given" : text;
}

Shard parse_shard(std::string_view text) {
  const auto whole = [](std::string_view digits) {
    int number = 0;
    const char* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, number).ptr == end ? number : 0;
  };
  const std::size_t slash = text.find('/');
  if (slash != std::string_view::npos) {
    const Shard shard{whole(text.substr(0, slash)), whole(text.substr(slash + 1))};
    if (shard.number >= 1 && shard.number <= shard.count) return shard;
  }
  throw InputError("--shard takes K/N with K from 1 to N, not " + in_quotes(text));
}

}  // namespace samsp
