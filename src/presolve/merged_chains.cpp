#include "presolve/merged_chains.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace samsp {
namespace {

/// The intervals differ only in their steps and lengths.
bool intervals_are_alike(const Cumulative& cumulative) {
  const std::vector<Interval>& intervals = cumulative.intervals;
  return intervals.size() > 1 && cumulative.pack == 1 &&
         std::ranges::all_of(intervals, [&](const Interval& h) {
           return h.bounded() && h.length > 0 && h.amount == intervals[0].amount &&
                  h.begin->offset == intervals[0].begin->offset &&
                  h.end->offset == intervals[0].end->offset;
         });
}

class Merger {
 public:
  Merger(const Project& project, const Analysis& analysis)
      : project_(project), analysis_(analysis), next_node_(project.end() + 1) {}

  /// Whichever tests run, about as many have entered one storage as the next. So steps that fill
  /// the same storage merge first, and then neighbours in the flow: their sums vary least.
  void add_resource(const Cumulative& resource) {
    result.resource = &resource;
    std::map<int, std::vector<Part>> by_role;
    for (const Interval& interval : resource.intervals) {
      const Group& group = project_.groups[interval.group];
      const int step = interval.begin->step;
      by_role[role_of(group.steps[step])].push_back(
          {{group.activity(0, step), group.size(), group.copies()}, {{interval.group, step}}});
    }
    std::vector<Part> roles;
    roles.reserve(by_role.size());
    for (const auto& [role, parts] : by_role) roles.push_back(merged(resource, parts));
    std::ranges::stable_sort(roles, {}, [&](const Part& part) { return mean_position(part); });
    merged(resource, roles);
  }

  void add_storage(const Cumulative& storage) {
    if (!intervals_are_alike(storage)) return;
    const std::optional<Chain> entries = chain_of(storage, &Interval::begin);
    const std::optional<Chain> exits = chain_of(storage, &Interval::end);
    if (!entries || !exits) return;
    const Interval& shortest = *std::ranges::min_element(storage.intervals, {}, &Interval::length);
    const Ticks overhang = shortest.end->offset - shortest.begin->offset;
    result.arcs.push_back({*entries, *exits, shortest.length - overhang, 0, &storage});
    result.arcs.push_back({*exits, *entries, overhang, places(storage, *entries), &storage});
  }

  MergedChains result;

 private:
  struct Part {
    Chain chain;
    std::vector<GroupStep> steps;
  };

  /// The storage that the step fills, or else the one that it empties.
  static int role_of(const Step& step) {
    if (!step.occupies.empty()) return 1 + step.occupies[0].storage;
    return step.vacates.empty() ? 0 : -1 - step.vacates[0].storage;
  }

  static int places(const Cumulative& cumulative, const Chain& chain) {
    return static_cast<int>(
        std::min<Amount>(cumulative.capacity / cumulative.intervals[0].amount, chain.size));
  }

  /// From 0 at the beginning of a test to 1 at its end.
  double mean_position(const Part& part) const {
    double sum = 0;
    for (const auto& [g, step] : part.steps) {
      const Group& group = project_.groups[g];
      const Closure& closure = analysis_.closures[g];
      sum += 1 - closure.length(step, group.end()).real() /
                     closure.length(group.start(), group.end()).real();
    }
    return sum / count_of(part.steps);
  }

  Part merged(const Cumulative& resource, std::span<const Part> parts) {
    if (parts.size() == 1) return parts[0];
    const Part left = merged(resource, parts.first(parts.size() / 2));
    const Part right = merged(resource, parts.subspan(parts.size() / 2));
    Part whole{{next_node_, 1, left.chain.size + right.chain.size}};
    next_node_ += whole.chain.size;
    std::ranges::merge(left.steps, right.steps, std::back_inserter(whole.steps));
    result.merges.push_back({whole.chain, left.chain, right.chain, whole.steps});
    const int at_once = places(resource, whole.chain);
    if (at_once > 1) result.arcs.push_back({whole.chain, whole.chain, 0, 1, &resource});
    result.arcs.push_back(
        {whole.chain, whole.chain, resource.intervals[0].length, at_once, &resource});
    return whole;
  }

  std::optional<Chain> chain_of(const Cumulative& storage,
                                std::optional<Event> Interval::*event) const {
    std::vector<GroupStep> steps;
    steps.reserve(storage.intervals.size());
    for (const Interval& interval : storage.intervals)
      steps.emplace_back(interval.group, (interval.*event)->step);
    std::ranges::sort(steps);
    const auto found = std::ranges::find(result.merges, steps, &Merge::steps);
    return found == result.merges.end() ? std::nullopt : std::optional(found->whole);
  }

  const Project& project_;
  const Analysis& analysis_;
  int next_node_;
};

}  // namespace

bool MergedChains::replace(const Cumulative& cumulative) const {
  return std::ranges::find(arcs, &cumulative, &ChainArc::cumulative) != arcs.end();
}

bool can_merge(const Cumulative& cumulative) {
  return cumulative.kind == Cumulative::Kind::resource && intervals_are_alike(cumulative);
}

MergedChains merge_chains(const Project& project, const Analysis& analysis,
                          const Cumulative& resource) {
  Merger merger(project, analysis);
  merger.add_resource(resource);
  for (const Cumulative& cumulative : analysis.cumulatives) {
    if (cumulative.kind == Cumulative::Kind::storage) merger.add_storage(cumulative);
  }
  return std::move(merger.result);
}

}  // namespace samsp
