#include "presolve/merged_chains.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace samsp {
namespace {

/// The holds differ only in their steps and lengths.
bool holds_are_alike(const Facility& facility) {
  const std::vector<Hold>& holds = facility.holds;
  return holds.size() > 1 && facility.pack == 1 && std::ranges::all_of(holds, [&](const Hold& h) {
           return h.bounded() && h.length > 0 && h.amount == holds[0].amount &&
                  h.begin->offset == holds[0].begin->offset &&
                  h.end->offset == holds[0].end->offset;
         });
}

class Merger {
 public:
  Merger(const Project& project, const Analysis& analysis)
      : project_(project), analysis_(analysis), next_node_(project.end() + 1) {}

  /// Whichever tests run, about as many have entered one storage as the next. So steps that fill
  /// the same storage merge first, and then neighbours in the flow: their sums vary least.
  void add_resource(const Facility& resource) {
    result.resource = &resource;
    std::map<int, std::vector<Part>> by_role;
    for (const Hold& hold : resource.holds) {
      const Group& group = project_.groups[hold.group];
      const int step = hold.begin->step;
      by_role[role_of(group.steps[step])].push_back(
          {{group.activity(0, step), group.size(), group.copies()}, {{hold.group, step}}});
    }
    std::vector<Part> roles;
    roles.reserve(by_role.size());
    for (const auto& [role, parts] : by_role) roles.push_back(merged(resource, parts));
    std::ranges::stable_sort(roles, {}, [&](const Part& part) { return mean_position(part); });
    merged(resource, roles);
  }

  void add_storage(const Facility& storage) {
    if (!holds_are_alike(storage)) return;
    const std::optional<Chain> entries = chain_of(storage, &Hold::begin);
    const std::optional<Chain> exits = chain_of(storage, &Hold::end);
    if (!entries || !exits) return;
    const Hold& shortest = *std::ranges::min_element(storage.holds, {}, &Hold::length);
    const Time overhang = shortest.end->offset - shortest.begin->offset;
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

  static int places(const Facility& facility, const Chain& chain) {
    return static_cast<int>(
        std::min<Amount>(facility.capacity / facility.holds[0].amount, chain.size));
  }

  /// From 0 at the beginning of a test to 1 at its end.
  double mean_position(const Part& part) const {
    double sum = 0;
    for (const auto& [g, step] : part.steps) {
      const Group& group = project_.groups[g];
      const Closure& closure = analysis_.closures[g];
      sum += 1 - static_cast<double>(closure.length(step, group.end())) /
                     static_cast<double>(closure.length(group.start(), group.end()));
    }
    return sum / count_of(part.steps);
  }

  Part merged(const Facility& resource, std::span<const Part> parts) {
    if (parts.size() == 1) return parts[0];
    const Part left = merged(resource, parts.first(parts.size() / 2));
    const Part right = merged(resource, parts.subspan(parts.size() / 2));
    Part whole{{next_node_, 1, left.chain.size + right.chain.size}};
    next_node_ += whole.chain.size;
    std::ranges::merge(left.steps, right.steps, std::back_inserter(whole.steps));
    result.merges.push_back({whole.chain, left.chain, right.chain, whole.steps});
    const int at_once = places(resource, whole.chain);
    if (at_once > 1) result.arcs.push_back({whole.chain, whole.chain, 0, 1, &resource});
    result.arcs.push_back({whole.chain, whole.chain, resource.holds[0].length, at_once, &resource});
    return whole;
  }

  std::optional<Chain> chain_of(const Facility& storage, std::optional<Event> Hold::*event) const {
    std::vector<GroupStep> steps;
    steps.reserve(storage.holds.size());
    for (const Hold& hold : storage.holds) steps.emplace_back(hold.group, (hold.*event)->step);
    std::ranges::sort(steps);
    const auto found = std::ranges::find(result.merges, steps, &Merge::steps);
    return found == result.merges.end() ? std::nullopt : std::optional(found->whole);
  }

  const Project& project_;
  const Analysis& analysis_;
  int next_node_;
};

}  // namespace

bool MergedChains::replace(const Facility& facility) const {
  return std::ranges::find(arcs, &facility, &ChainArc::facility) != arcs.end();
}

bool can_merge(const Facility& facility) {
  return facility.kind == Facility::Kind::resource && holds_are_alike(facility);
}

MergedChains merge_chains(const Project& project, const Analysis& analysis,
                          const Facility& resource) {
  Merger merger(project, analysis);
  merger.add_resource(resource);
  for (const Facility& facility : analysis.facilities) {
    if (facility.kind == Facility::Kind::storage) merger.add_storage(facility);
  }
  return std::move(merger.result);
}

}  // namespace samsp
