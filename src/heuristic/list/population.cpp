#include "heuristic/list/population.hpp"

#include <algorithm>
#include <numeric>

#include "support/tuning.hpp"

namespace samsp::list {
namespace {

/// The share of the activities whose starts differ.
double difference(const Starts& a, const Starts& b) {
  int count = 0;
  for (int i = 0; i < count_of(a); ++i) count += a[i] != b[i] ? 1 : 0;
  return static_cast<double>(count) / count_of(a);
}

}  // namespace

Population::Population(const Project& project, const Analysis& analysis, std::uint64_t seed)
    : tuning_(*project.tuning),
      forward_(project, Network(project, analysis.arcs, false), seed),
      backward_(project, Network(project, analysis.arcs, true), seed),
      random_(scramble(seed)),
      urgencies_(forward_.network().urgencies()),
      critical_path_(longest_test(project, analysis)),
      size_(tuning_.list_members) {}

std::vector<Ticks> Population::fresh_keys() {
  std::vector<Ticks> keys = urgencies_;
  const Ticks shake = tries_ == 0 ? 0 : up_to(critical_path_.times(tuning_.list_shake)) + 1;
  for (Ticks& key : keys) key += up_to(shake);
  return keys;
}

std::vector<Ticks> Population::crossed_keys() {
  const int count = count_of(members_);
  const Found& mother = members_[std::min(random_.below(count), random_.below(count))];
  const Found& father = members_[random_.below(count)];
  const Ticks one = up_to(mother.makespan);
  const Ticks other = up_to(mother.makespan);
  const auto [begin, end] = std::minmax(one, other);
  std::vector<Ticks> keys = mother.starts;
  for (int i = 0; i < count_of(keys); ++i) {
    // The order is: her beginning, his order of the middle, her end.
    const Ticks apart = father.makespan + mother.makespan;
    keys[i] = keys[i] < begin ? keys[i] - apart
              : keys[i] > end ? keys[i] + apart
                              : father.starts[i];
  }

  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) { return keys[i]; });
  for (int place = 0; place < count_of(order); ++place) keys[order[place]] = place;
  const int reach = static_cast<int>(tuning_.list_reach * count_of(keys)) + 1;
  for (int moves = random_.below(tuning_.list_mutations + 1); moves > 0; --moves)
    keys[random_.below(count_of(keys))] += Ticks(random_.between(-reach, reach));
  return keys;
}

std::optional<Found> Population::justified(const std::vector<Ticks>& keys, bool backward,
                                           const Budget& budget) {
  std::optional<Found> best;
  std::vector<Ticks> next = keys;
  for (int pass = 0; pass < tuning_.list_passes; ++pass, backward = !backward) {
    Decoder& decoder = backward ? backward_ : forward_;
    std::optional<Starts> starts = decoder.decode(next, budget);
    if (!starts) break;
    next = decoder.network().reversed(*starts);
    if (backward) starts = next;
    // The backward pass knows no deadlines.
    const std::vector<Node>& nodes = forward_.network().nodes;
    const bool in_time = std::ranges::equal(
        *starts, nodes, [](Ticks start, const Node& node) { return start <= node.latest; });
    const Ticks makespan = forward_.network().makespan_of(*starts);
    if (best && makespan >= best->makespan && in_time) {
      if (makespan == best->makespan) best->starts = std::move(*starts);
      break;
    }
    if (in_time) best = Found{std::move(*starts), makespan};
  }
  return best;
}

void Population::adopt(const Found& schedule) {
  if (members_.empty() || schedule.makespan < members_.front().makespan) idle_ = 0;
  // A member makes way for a near copy that is no longer, and keeps out one that is.
  const auto is_near = [&](const Found& member) {
    return difference(member.starts, schedule.starts) < tuning_.list_difference;
  };
  for (const Found& member : members_) {
    if (member.makespan < schedule.makespan && is_near(member)) return;
  }
  std::erase_if(members_, is_near);
  members_.insert(std::ranges::lower_bound(members_, schedule.makespan, {}, &Found::makespan),
                  schedule);
  if (count_of(members_) > size_) members_.pop_back();
}

std::optional<Found> Population::breed(const Budget& budget) {
  if (++idle_ > std::int64_t{size_} * tuning_.list_patience) {
    members_.clear();
    size_ = std::min(2 * size_, tuning_.list_most_members);
    idle_ = 0;
  }
  const bool fresh = members_.empty() || (count_of(members_) < size_ && random_.below(2) == 0);
  std::vector<Ticks> keys = fresh ? fresh_keys() : crossed_keys();
  ++tries_;
  if (members_.empty() && !forward_.find_patterns(keys, budget)) return std::nullopt;
  const bool backward = !fresh && random_.below(2) == 0;
  for (Ticks& key : keys) key = backward ? -key : key;
  std::optional<Found> child = justified(keys, backward, budget);
  if (child) adopt(*child);
  return child;
}

}  // namespace samsp::list
