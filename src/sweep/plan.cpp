#include "sweep/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "formats/csv.hpp"
#include "formats/integer.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

void check_run_count(Work runs) {
  if (runs <= most_sweep_runs) return;
  throw InputError(fmt::format("a sweep has at most {} runs", most_sweep_runs));
}

void add_values(Variation& variation, const std::string& id, std::string_view item) {
  const std::string context = "--vary " + in_quotes(id);
  const auto value = [&](std::string_view text) { return parse_integer(text, {}, context, {}); };
  const std::size_t dots = item.find("..");
  if (dots == std::string_view::npos) return variation.push_back({{id, value(item)}});
  const std::size_t colon = std::min(item.find(':', dots), item.size());
  const Work first = value(item.substr(0, dots));
  const Work last = value(item.substr(dots + 2, colon - dots - 2));
  const Work stride = colon < item.size() ? value(item.substr(colon + 1)) : 1;
  if (stride < 1) throw InputError(context + ": the step of a range is at least 1");
  const Work step = first <= last ? stride : -stride;
  const Work count = (last - first) / step + 1;
  check_run_count(count + count_of(variation));
  for (Work i = 0; i < count; ++i) {
    variation.push_back({{id, static_cast<std::int64_t>(first + i * step)}});
  }
}

}  // namespace

Variation parse_variation(std::string_view text) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos || equals == 0) {
    throw InputError("--vary takes ID=A,B,C or ID=A..B, not " + in_quotes(text));
  }
  const std::string id(text.substr(0, equals));
  Variation variation;
  for (std::size_t from = equals + 1; from <= text.size();) {
    const std::size_t to = std::min(text.find(',', from), text.size());
    add_values(variation, id, text.substr(from, to - from));
    from = to + 1;
  }
  return variation;
}

Variation read_variation(const std::filesystem::path& file) {
  const std::vector<CsvRow> rows = read_csv(file);
  if (rows.size() < 2)
    throw InputError({file.string()}, "expected a row of ids, then rows of values");
  const std::vector<std::string>& ids = rows[0].cells;
  std::set<std::string> seen;
  for (const std::string& id : ids) {
    if (!id.empty() && !seen.insert(id).second)
      throw InputError(rows[0].origin, in_quotes(id) + " stands twice");
  }
  Variation variation;
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    if (row->cells.size() != ids.size()) {
      throw InputError(row->origin,
                       fmt::format("expected {} cells, found {}", ids.size(), row->cells.size()));
    }
    Combination& combination = variation.emplace_back();
    for (int c = 0; c < count_of(ids); ++c) {
      if (row->cells[c].empty()) continue;
      // Spreadsheets pad a table with empty columns, so only a value needs an id.
      if (ids[c].empty()) {
        throw InputError(row->origin, fmt::format("column {} has no id in the first row", c + 1));
      }
      combination.push_back(
          {ids[c], parse_integer(row->cells[c], {}, in_quotes(ids[c]), row->origin)});
    }
  }
  return variation;
}

std::vector<Combination> combinations_of(const std::vector<Variation>& variations) {
  std::vector<Combination> combinations(1);
  for (const Variation& variation : variations) {
    check_run_count(Work{count_of(combinations)} * count_of(variation));
    std::vector<Combination> longer;
    for (const Combination& head : combinations) {
      for (const Combination& tail : variation) {
        Combination& both = longer.emplace_back(head);
        for (const Setting& setting : tail) {
          if (std::ranges::count(head, setting.id, &Setting::id) > 0) {
            throw InputError(in_quotes(setting.id) + " is varied twice");
          }
          both.push_back(setting);
        }
      }
    }
    combinations = std::move(longer);
  }
  return combinations;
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
