#include "bounds/implied_resources.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "bounds/heaviest_set.hpp"
#include "bounds/linear_programme.hpp"

namespace samsp {
namespace {

/// Sets that the covering programme may get.
constexpr int most_sets = 2000;
/// Branching in the search for an implied resource.
constexpr int implied_effort = 20'000'000;
/// Branching in the search for an implied resource, with several tests or a large one.
constexpr int implied_effort_tests = 300'000;
/// Largest demand on an implied resource.
constexpr int implied_weight = 60;

using Cumulatives = std::vector<const Cumulative*>;

/// Spans of time that get one weight.
struct UserKind {
  /// One of them, as each cumulative that it takes has it.
  std::vector<std::pair<int, const Interval*>> uses;
  std::vector<const Interval*> spans;
};

/// With `merged`, spans that take the same are of one kind.
std::vector<UserKind> kinds_of(const Cumulatives& cumulatives, bool merged) {
  // The uses of one step by several resources are one span.
  std::map<std::pair<int, int>, UserKind> spans;
  for (int c = 0; c < count_of(cumulatives); ++c) {
    const bool resource = cumulatives[c]->kind == Cumulative::Kind::resource;
    for (const Interval& interval : cumulatives[c]->intervals) {
      if (interval.length == 0) continue;
      UserKind& kind = spans[{interval.group, resource ? interval.begin->step : count_of(spans)}];
      kind.uses.emplace_back(c, &interval);
      kind.spans = {&interval};
    }
  }
  std::vector<UserKind> kinds;
  std::map<std::vector<std::tuple<int, Amount, int>>, int> known;
  for (auto& [place, span] : spans) {
    std::vector<std::tuple<int, Amount, int>> takes;
    for (const auto& [c, interval] : span.uses)
      takes.emplace_back(c, interval->amount, interval->batch);
    const auto [found, fresh] = known.try_emplace(takes, count_of(kinds));
    if (fresh || !merged) {
      kinds.push_back(std::move(span));
    } else {
      kinds[found->second].spans.push_back(span.spans[0]);
    }
  }
  return kinds;
}

bool may_overlap(const Project& project, const Analysis& analysis, const Cumulatives& cumulatives,
                 const UserKind& a, const UserKind& b) {
  for (const auto& [c, first] : a.uses) {
    for (const auto& [d, second] : b.uses) {
      if (c == d && cumulatives[c]->excludes(*first, *second)) return false;
    }
  }
  const Interval& one = *a.spans[0];
  const Interval& other = *b.spans[0];
  if (a.spans.size() + b.spans.size() > 2 || one.group != other.group ||
      project.groups[one.group].copies() > 1)
    return true;
  const Closure& closure = analysis.closures[one.group];
  return distance(closure, *one.end, *other.begin) < 0 &&
         distance(closure, *other.end, *one.begin) < 0;
}

HeaviestSet search_over(const Project& project, const Analysis& analysis,
                        const Cumulatives& cumulatives, const std::vector<UserKind>& kinds) {
  std::vector<Item> items;
  for (const UserKind& kind : kinds) {
    Item& item = items.emplace_back();
    for (const auto& [c, interval] : kind.uses)
      item.takes.emplace_back(c, cumulatives[c]->weight(*interval));
    for (const Interval* span : kind.spans) item.count += project.groups[span->group].copies();
    for (int other = 0; other < count_of(kinds); ++other) {
      if (may_overlap(project, analysis, cumulatives, kind, kinds[other]))
        item.fellows |= std::uint64_t{1} << other;
    }
  }
  std::vector<Amount> rooms;
  for (const Cumulative* cumulative : cumulatives) rooms.push_back(cumulative->room());
  const bool exact = project.tests() == 1 && project.activity_count <= 2 * most_items;
  return {std::move(items), std::move(rooms), exact ? implied_effort : implied_effort_tests};
}

std::vector<Amount> rounded(const std::vector<double>& prices, double scale) {
  std::vector<Amount> weights;
  weights.reserve(prices.size());
  for (const double price : prices)
    weights.push_back(std::llround(std::clamp(price, 0.0, 1.0) * scale));
  return weights;
}

/// The duals of the covering programme: prices under which no set that can run together costs more
/// than 1. The sets come in one by one, the dearest first.
std::optional<std::vector<double>> kind_prices(const std::vector<double>& durations,
                                               HeaviestSet& heaviest, const Budget& budget) {
  constexpr double precision = 1e8;
  LinearProgramme programme;
  for (const double duration : durations)
    programme.reward({programme.add_variable(0, 1), duration});
  std::vector<double> prices(durations.size(), 1);
  for (int sets = 0; sets < most_sets && !prices.empty(); ++sets) {
    budget.check();
    const auto best = heaviest.find(rounded(prices, precision));
    if (!best) break;
    if (static_cast<double>(best->weight) < precision * (1 + 1e-5)) return prices;
    std::vector<LinearProgramme::Term> set;
    for (int kind = 0; kind < count_of(durations); ++kind) {
      if (best->counts[kind] > 0) set.push_back({kind, static_cast<double>(best->counts[kind])});
    }
    programme.limit(std::move(set), 1);
    prices = programme.solve();
  }
  return std::nullopt;
}

double total_length(const Project& project, const Interval& interval) {
  return interval.length.real() * project.groups[interval.group].copies();
}

double busy_time(const Project& project, const Cumulative& cumulative) {
  double work = 0;
  for (const Interval& interval : cumulative.intervals)
    work += static_cast<double>(cumulative.weight(interval)) * total_length(project, interval);
  return cumulative.capacity > 0 ? work / static_cast<double>(cumulative.room()) : 0;
}

/// Replaces `best` with what these cumulatives imply, if that is busy for longer than `to_beat`.
void imply(const Project& project, const Analysis& analysis, const Cumulatives& cumulatives,
           double& to_beat, std::optional<Cumulative>& best, const Budget& budget) {
  std::vector<UserKind> kinds = kinds_of(cumulatives, project.tests() > 1);
  if (count_of(kinds) > most_items) kinds = kinds_of(cumulatives, true);
  if (kinds.empty() || count_of(kinds) > most_items) return;
  std::vector<double> durations;
  for (const UserKind& kind : kinds) {
    double& total = durations.emplace_back();
    for (const Interval* span : kind.spans) total += total_length(project, *span);
  }
  HeaviestSet heaviest = search_over(project, analysis, cumulatives, kinds);
  const auto prices = kind_prices(durations, heaviest, budget);
  // Small weights make small formulas, so a larger scale must gain a whole tick.
  for (int scale = 1; prices && scale <= implied_weight; ++scale) {
    const std::vector<Amount> weights = rounded(*prices, scale);
    const auto set = heaviest.find(weights);
    if (!set) break;
    Cumulative cumulative{Cumulative::Kind::implied, "implied", set->weight};
    for (int i = 0; i < count_of(kinds); ++i) {
      for (const Interval* span : kinds[i].spans) {
        if (weights[i] == 0) break;
        Interval& interval = cumulative.intervals.emplace_back(*span);
        interval.amount = weights[i];
        interval.batch = -1;
      }
    }
    if (std::ceil(busy_time(project, cumulative)) <= std::ceil(to_beat)) continue;
    std::ranges::stable_sort(cumulative.intervals, {}, &Interval::group);
    to_beat = busy_time(project, cumulative);
    best = std::move(cumulative);
  }
}

}  // namespace

void add_implied_resources(const Project& project, Analysis& analysis, const Budget& budget) {
  double to_beat = 0;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    to_beat = std::max(to_beat, analysis.closures[g].length(group.start(), group.end()).real());
  }
  std::vector<Cumulatives> families(1);
  for (const Cumulative& each : analysis.cumulatives) {
    to_beat = std::max(to_beat, busy_time(project, each));
    (each.kind == Cumulative::Kind::resource ? families.front() : families.emplace_back())
        .push_back(&each);
  }
  std::optional<Cumulative> best;
  for (const Cumulatives& family : families)
    imply(project, analysis, family, to_beat, best, budget);
  if (best) analysis.cumulatives.push_back(std::move(*best));
}

}  // namespace samsp
