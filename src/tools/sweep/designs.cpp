#include "tools/sweep/designs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/integer.hpp"
#include "formats/share.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

void check_run_count(Work runs) {
  if (runs <= most_sweep_runs) return;
  throw InputError(fmt::format("a sweep has at most {} runs", most_sweep_runs));
}

/// Shares that round to the same value are one design.
void add_share(std::vector<Design>& designs, const std::string& id, Percentage share,
               const Baseline& baseline) {
  const std::int64_t value = share_of(baseline.value_of(id), share, "--vary " + in_quotes(id), {});
  if (designs.empty() || designs.back().set[0].value != value) designs.push_back({{{id, value}}});
}

void add_values(std::vector<Design>& designs, const std::string& id, std::string_view item,
                const Baseline& baseline) {
  const std::string context = "--vary " + in_quotes(id);
  const bool has_shares = is_share(item.substr(0, item.find("..")));
  bool has_unit = false;
  const auto value = [&](std::string_view text) {
    if (has_shares) return parse_share(text, context, {});
    const Quantity quantity = parse_quantity(text, {baseline.time_unit}, {}, context, {});
    has_unit = has_unit || quantity.has_unit;
    return quantity.value;
  };
  const std::size_t dots = item.find("..");
  if (dots == std::string_view::npos && has_shares)
    return add_share(designs, id, value(item), baseline);
  if (dots == std::string_view::npos)
    return designs.push_back(
        {{{id, item.find('$') == std::string_view::npos ? value(item) : 0, std::string(item)}}});
  const std::size_t colon = std::min(item.find(':', dots), item.size());
  const Work first = value(item.substr(0, dots));
  const Work last = value(item.substr(dots + 2, colon - dots - 2));
  const Work stride = colon < item.size() ? value(item.substr(colon + 1)) : 1;
  if (has_shares && colon == item.size())
    throw InputError(context + ": a range of shares needs its step, as in 100%..120%:5%");
  if (has_unit && colon == item.size())
    throw InputError(context + ": a range of times needs its step, as in 1s..3s:500ms");
  if (stride < 1) throw InputError(context + ": the step of a range is at least 1");
  const Work step = first <= last ? stride : -stride;
  const Work count = (last - first) / step + 1;
  check_run_count(count + count_of(designs));
  for (Work i = 0; i < count; ++i) {
    const auto each = static_cast<std::int64_t>(first + i * step);
    if (has_shares)
      add_share(designs, id, each, baseline);
    else
      designs.push_back({{{id, each}}});
  }
}

}  // namespace

std::int64_t Baseline::value_of(const std::string& id) const {
  if (const auto found = values.find(id); found != values.end()) return found->second;
  throw InputError(fmt::format("the instance has no {} to take a share of{}", in_quotes(id),
                               did_you_mean(id, keys_of(values))));
}

std::string Baseline::id_for(const std::string& word) const {
  const auto fits = [folded = case_folded(word)](const auto& each) {
    return case_folded(each.first) == folded;
  };
  return std::ranges::count_if(values, fits) == 1 ? std::ranges::find_if(values, fits)->first
                                                  : word;
}

Variation parse_variation(std::string_view text, const Baseline& baseline) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos || equals == 0) {
    throw InputError("--vary takes ID=A,B,C or ID=A..B, not " + in_quotes(text));
  }
  const std::string id = baseline.id_for(std::string(text.substr(0, equals)));
  Variation variation{{id}};
  for (const std::string_view item : split(text.substr(equals + 1), ',')) {
    if (item.find("..") == std::string_view::npos && looks_like_range(item))
      throw InputError(
          fmt::format("--vary {}: {} may be a range or a difference; write {}, or the one value",
                      in_quotes(id), in_quotes(item), printable(replaced(item, "-", ".."))));
    add_values(variation.designs, id, item, baseline);
  }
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
        if (tail.cost) both.cost = head.cost.value_or(Money()) + *tail.cost;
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

}  // namespace samsp
