#include "presolve/symmetry.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "support/random.hpp"

namespace samsp {
namespace {

/// Assignments that are tried in matching two test types.
constexpr int match_effort = 100'000;

/// A group as a graph whose nodes carry colours that no renumbering changes.
class Shape {
 public:
  explicit Shape(const Group& of) : group(&of), colours(of.size() + 2), around_(of.size() + 2) {
    for (const Arc& arc : of.arcs) {
      lags_[{arc.from, arc.to}] = arc.lag;
      around_[arc.from].push_back(arc);
      around_[arc.to].push_back(arc);
    }
    for (int node = 0; node < of.size() + 2; ++node) {
      colours[node] =
          scramble(node < of.size() ? of.duration(node).count() + 3 : node - of.size() + 1);
      if (node >= of.size()) continue;
      for (const Demand& d : of.steps[node].demands)
        colours[node] += scramble(d.amount * 64 + d.resource);
    }
    for (int round = 0; round < 3; ++round) {
      const std::vector<std::uint64_t> old = colours;
      for (const Arc& arc : of.arcs) {
        colours[arc.from] += scramble(old[arc.to] + 2 * arc.lag.count());
        colours[arc.to] += scramble(old[arc.from] + 2 * arc.lag.count() + 1);
      }
    }
    for (const std::uint64_t colour : colours) signature += scramble(colour);
    signature += scramble(of.tube + 1);
    signature += scramble(scramble(of.weighting.weight) + of.weighting.due.value_or(0).count());
  }

  /// Every arc at `node` stands in `other` too, between the images of its ends. An image of -1 is
  /// not chosen yet.
  template <class Image>
  bool carries_over(int node, const Shape& other, Image image) const {
    return std::ranges::all_of(around_[node], [&](const Arc& arc) {
      if (image(arc.from) < 0 || image(arc.to) < 0) return true;
      const auto found = other.lags_.find({image(arc.from), image(arc.to)});
      return found != other.lags_.end() && found->second == arc.lag;
    });
  }

  const Group* group;
  std::vector<std::uint64_t> colours;
  std::uint64_t signature = 0;

 private:
  std::map<std::pair<int, int>, Ticks> lags_;
  std::vector<std::vector<Arc>> around_;
};

/// With equally many arcs, a one-to-one mapping that carries each arc over is an isomorphism.
class StepMatcher {
 public:
  StepMatcher(const Shape& from, const Shape& to, int effort)
      : from_(from),
        to_(to),
        image_(from.group->size(), -1),
        taken_(to.group->size()),
        effort_(effort) {
    image_.insert(image_.end(), {to.group->start(), to.group->end()});
  }

  std::optional<std::vector<int>> find() {
    const Group& a = *from_.group;
    const Group& b = *to_.group;
    const bool found = a.weighting == b.weighting && a.tube == b.tube && a.size() == b.size() &&
                       a.arcs.size() == b.arcs.size() && holds_at(a.start()) && holds_at(a.end()) &&
                       assign(0);
    return found ? std::optional(image_) : std::nullopt;
  }

 private:
  bool holds_at(int node) const {
    return from_.carries_over(node, to_, [&](int each) { return image_[each]; });
  }

  bool assign(int step) {
    if (step == from_.group->size()) return true;
    for (int other = 0; other < to_.group->size() && effort_ > 0; ++other) {
      if (taken_[other] || from_.colours[step] != to_.colours[other]) continue;
      --effort_;
      image_[step] = other;
      taken_[other] = true;
      if (from_.group->steps[step] == to_.group->steps[other] && holds_at(step) &&
          assign(step + 1)) {
        return true;
      }
      image_[step] = -1;
      taken_[other] = false;
    }
    return false;
  }

  const Shape& from_;
  const Shape& to_;
  std::vector<int> image_;
  std::vector<bool> taken_;
  int effort_;
};

void absorb(Group& group, const Group& similar, const std::vector<int>& image) {
  for (const Test& test : similar.tests) {
    Test& added = group.tests.emplace_back(test);
    for (int step = 0; step < group.size(); ++step)
      added.activities[step] = test.activities[image[step]];
  }
}

bool are_twins(const Shape& shape, int a, int b) {
  const auto swapped = [&](int node) {
    if (node == a) return b;
    return node == b ? a : node;
  };
  return shape.colours[a] == shape.colours[b] && shape.group->steps[a] == shape.group->steps[b] &&
         shape.carries_over(a, shape, swapped) && shape.carries_over(b, shape, swapped);
}

}  // namespace

void merge_similar_groups(Project& project, const Budget& budget) {
  std::vector<Group> merged;
  std::multimap<std::uint64_t, std::pair<Shape, int>> known;
  for (const Group& group : project.groups) {
    budget.check();
    if (!group.decisions.empty() || group.has_begun) {
      merged.push_back(group);
      continue;
    }
    Shape shape(group);
    auto [candidate, last] = known.equal_range(shape.signature);
    for (; candidate != last; ++candidate) {
      const auto image = StepMatcher(candidate->second.first, shape, match_effort).find();
      if (!image) continue;
      absorb(merged[candidate->second.second], group, *image);
      break;
    }
    if (candidate != last) continue;
    const std::uint64_t signature = shape.signature;
    known.emplace(signature, std::pair(std::move(shape), count_of(merged)));
    merged.push_back(group);
  }
  project.groups = std::move(merged);
  project.number_activities();
}

void order_twin_steps(Project& project, const Budget& budget) {
  for (Group& group : project.groups) {
    if (!group.decisions.empty() || group.has_begun) continue;
    const Shape shape(group);
    std::vector<std::vector<int>> sets;
    for (int step = 0; step < group.size(); ++step) {
      budget.check();
      const auto set = std::ranges::find_if(
          sets, [&](const auto& each) { return are_twins(shape, each[0], step); });
      if (set == sets.end()) {
        sets.push_back({step});
      } else {
        group.arcs.push_back({set->back(), step, 0});
        set->push_back(step);
      }
    }
    std::erase_if(sets, [](const auto& set) { return set.size() < 2; });
    group.twins = std::move(sets);
    drop_parallel_arcs(group.arcs);
  }
}

void split_groups(Project& project) {
  std::vector<Group> singles;
  for (const Group& group : project.groups) {
    for (const Test& test : group.tests)
      singles.push_back({group.steps,
                         group.arcs,
                         {test},
                         {},
                         group.decisions,
                         false,
                         group.weighting,
                         group.has_begun,
                         group.tube});
  }
  project.groups = std::move(singles);
  project.number_activities();
}

}  // namespace samsp
