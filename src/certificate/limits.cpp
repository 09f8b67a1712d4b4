// The query by starts: resources and storages. A load is greatest as something starts, and a level
// changes only at a start or an end, so those are the moments at which they are bounded.
#include <algorithm>
#include <map>
#include <tuple>

#include "certificate/starts.hpp"
#include "model/changeovers.hpp"
#include "model/tubes.hpp"

namespace samsp::certificate {
namespace {

/// `amount` times how often a time, `offset` after a phase, has come by a moment. In a cycle that
/// counts from the period of the moment, as if the phase were the start.
Text times_passed(const Variables& v, const Text& phase, Time offset, const Text& moment,
                  Time later, const Text& amount) {
  if (v.period == 0) return only_if(apart(phase, moment, offset - later), amount);
  const Time whole = divide_down(offset - later, v.period);
  const Time rest = offset - later - whole * v.period;
  return sum({only_if(apart(phase, moment, rest), amount),
              only_if(apart(phase, moment, rest - v.period), amount),
              fmt::format("(* {} {})", number(-whole - 1), amount)});
}

/// One task in one way, or an arm's initial state as a use that ends at time 0.
struct PlainUse {
  int node = 0;
  Text runs;
  Time duration = 0;
  Use use;
  Text arm = "0";
  Text units;
  /// Where the resource has lapsed, if it has started: its end.
  std::optional<Time> past_end;
};

class ResourceWriter {
 public:
  ResourceWriter(Variables& variables, int index)
      : v_(variables),
        index_(index),
        resource_(variables.instance.resources[index]),
        changeovers_(resource_) {
    for (int node = 0; node < v_.tasks.origin(); ++node) add_uses(node);
  }

  void write() {
    v_.script.comment(fmt::format("Resource {}.", index_));
    const Time from = resource_.has_lapsed ? v_.instance.now.value_or(0) : 0;
    for (const PlainUse& use : uses_) {
      if (resource_.pack > 1) write_pack(use);
      if (!use.past_end) write_capacity(v_.phase(use.node), use.runs);
      for (const Break& each : resource_.breaks) {
        const Time start = std::max(each.start, from);
        if (start < each.end)
          require_of({&use}, any({apart(v_.phase(use.node), "0", use.duration - start),
                                  apart("0", v_.phase(use.node), each.end)}));
      }
    }
    if (resource_.has_lapsed) write_capacity(number(from), "true");
    if (resource_.samples != Samples::any) write_tubes();
    if (!resource_.initial.empty() && resource_.has_changeovers() && v_.period == 0)
      add_initial_states();
    for (const PlainUse& a : uses_) {
      for (const PlainUse& b : uses_) write_pair(a, b);
    }
  }

 private:
  void add_uses(int node) {
    const Task& task = v_.tasks.all[node];
    for (int way = 0; way < count_of(task.ways); ++way) {
      const auto& [needs, duration] = task.ways[way];
      const auto use = std::ranges::find(needs->uses, index_, &Use::resource);
      if (use == needs->uses.end() || use->amount == 0 || duration == 0) continue;
      PlainUse& own = uses_.emplace_back(PlainUse{node, v_.takes(node, way), duration, *use});
      const Text name = fmt::format("{}.{}.{}", index_, node, way);
      own.units =
          resource_.pack > 1 ? v_.script.declare("units." + name, "Int") : number(use->amount);
      if (resource_.has_lapsed && task.has_started()) own.past_end = task.planned->start + duration;
      if (!resource_.has_several_arms()) continue;
      const bool is_bound =
          task.has_started() || (task.planned != nullptr && v_.instance.keeps_order);
      own.arm = is_bound && task.planned->arms.contains(index_)
                    ? number(task.planned->arms.at(index_))
                    : v_.script.declare("arm." + name, "Int");
      v_.script.require(all({apart("0", own.arm, 0), apart(own.arm, "0", 1 - resource_.capacity)}));
    }
  }

  void add_initial_states() {
    for (int arm = 0; arm < std::max<Amount>(resource_.capacity, 1); ++arm) {
      uses_.push_back({v_.tasks.origin(), "true", 0, {.to = resource_.initial}, number(arm)});
      if (resource_.has_lapsed) uses_.back().past_end = 0;
    }
  }

  void require_of(std::initializer_list<const PlainUse*> uses, const Text& rule) {
    Texts excuses{rule};
    for (const PlainUse* use : uses) excuses.push_back(negation(use->runs));
    v_.script.require(any(excuses));
  }

  static Text equal(const Text& a, const Text& b) { return all({apart(a, b, 0), apart(b, a, 0)}); }
  Text after(const PlainUse& a, const PlainUse& b, Time least) const {
    return apart(v_.phase(a.node), v_.phase(b.node), least);
  }

  /// `b` is in the pack of `a`.
  Text together(const PlainUse& a, const PlainUse& b) const {
    if (a.node == b.node) return &a == &b ? "true" : "false";
    const bool may_share =
        resource_.pack > 1 && !a.use.route.empty() && a.use.route == b.use.route &&
        a.duration == b.duration &&
        (!resource_.has_changeovers() || (a.use.from == b.use.from && a.use.to == b.use.to));
    return may_share ? all({b.runs, equal(v_.phase(a.node), v_.phase(b.node)), equal(a.arm, b.arm)})
                     : "false";
  }

  /// Its members share out the units that the pack takes.
  void write_pack(const PlainUse& a) {
    Texts units;
    Texts amounts;
    for (const PlainUse& b : uses_) {
      units.push_back(only_if(together(a, b), b.units));
      amounts.push_back(only_if(together(a, b), number(b.use.amount)));
    }
    v_.script.require(apart("0", a.units, 0));
    require_of({&a},
               all({apart("0", sum(units), a.use.amount),
                    apart(sum(amounts), fmt::format("(* {} {})", resource_.pack, sum(units)), 0)}));
    if (resource_.has_several_arms() && a.past_end.value_or(never) > v_.instance.now.value_or(0))
      require_of({&a}, apart(sum(amounts), "0", -resource_.pack));
  }

  /// On one unit without packs, the pairs say it all.
  void write_capacity(const Text& moment, const Text& counts) {
    const auto is_single = [](const PlainUse& each) { return each.use.amount == 1; };
    if (resource_.capacity == 1 && resource_.pack == 1 && !resource_.has_lapsed &&
        std::ranges::all_of(uses_, is_single))
      return;
    Texts begun;
    Texts ended;
    for (const PlainUse& use : uses_) {
      begun.push_back(
          only_if(use.runs, times_passed(v_, v_.phase(use.node), 0, moment, 0, use.units)));
      ended.push_back(only_if(
          use.runs, times_passed(v_, v_.phase(use.node), use.duration, moment, 0, use.units)));
    }
    v_.script.require(any({negation(counts), apart(sum(begun), sum(ended), -resource_.capacity)}));
  }

  /// From the start of one use to that of any later one on its arm, by way of any others.
  Time least(const PlainUse& a, const PlainUse& b) {
    if (a.past_end || !resource_.has_changeovers()) return a.duration;
    const auto [known, is_new] = reach_.try_emplace(a.use.to);
    std::map<std::string, Time>& times = known->second;
    for (const PlainUse& c : is_new ? std::span(uses_) : std::span<PlainUse>())
      times[c.use.from] = changeovers_.time(a.use.to, c.use.from);
    for (bool has_fallen = is_new; std::exchange(has_fallen, false);) {
      for (const PlainUse& c : uses_) {
        for (auto& [state, time] : times) {
          const Time detour = times[c.use.from] + c.duration + changeovers_.time(c.use.to, state);
          if (c.duration > 0 && detour < time) std::tie(time, has_fallen) = std::pair(detour, true);
        }
      }
    }
    return a.duration + times[b.use.from];
  }

  /// Going on from `a`, and in a cycle round, `c` comes before `b`.
  Text between(const PlainUse& a, const PlainUse& c, const PlainUse& b) const {
    const Text first = a.past_end ? after(a, c, a.duration - c.duration) : after(a, c, 1);
    const Text second = after(c, b, 1);
    return all({c.runs, equal(a.arm, c.arm), negation(a.past_end ? together(a, c) : "false"),
                any({all({first, second}),
                     v_.period == 0 ? "false" : all({after(b, a, 0), any({first, second})})})});
  }

  void write_pair(const PlainUse& a, const PlainUse& b) {
    const bool has_states = resource_.has_changeovers();
    const bool may_overlap =
        a.use.amount + b.use.amount <= resource_.capacity || resource_.pack > 1;
    if ((!has_states && may_overlap) || b.node == v_.tasks.origin() || b.past_end ||
        (a.node == b.node && (&a != &b || v_.period == 0)))
      return;
    const Text elsewhere = negation(equal(a.arm, b.arm));
    // The initial state comes first, whatever starts at time 0.
    const Text ahead = a.node == v_.tasks.origin() ? "true" : after(a, b, 1);
    if (v_.period > 0) require_of({&a, &b}, any({elsewhere, after(a, b, least(a, b) - v_.period)}));
    require_of({&a, &b}, any({elsewhere, together(a, b), after(a, b, least(a, b)),
                              a.node == v_.tasks.origin() ? "false" : after(b, a, least(b, a))}));
    const Time direct = a.duration + changeovers_.time(a.use.to, b.use.from);
    if (direct == least(a, b)) return;
    Texts excuses{elsewhere, after(a, b, direct), negation(ahead)};
    for (const PlainUse& c : uses_) {
      if (c.node == a.node || c.node == b.node || c.node == v_.tasks.origin()) continue;
      excuses.push_back(a.node == v_.tasks.origin() && !a.past_end
                            ? all({c.runs, equal(a.arm, c.arm), after(c, b, 1)})
                            : between(a, c, b));
    }
    require_of({&a, &b}, any(excuses));
    if (v_.period == 0) return;
    excuses[1] = after(a, b, direct - v_.period);
    excuses[2] = ahead;
    require_of({&a, &b}, any(excuses));
  }

  void write_tubes() {
    const Tubes tubes(v_.instance);
    const auto tube_of = [&](const PlainUse& use) { return v_.tasks.all[use.node].tube; };
    for (const PlainUse& a : uses_) {
      for (const PlainUse& b : uses_) {
        if (std::min(tube_of(a), tube_of(b)) < 0 || a.node == b.node) continue;
        const Text in_time =
            v_.period == 0 ? "true" : apart(v_.start(b.node), v_.start(a.node), -v_.period);
        if (resource_.samples == Samples::in_order && tube_of(a) < tube_of(b) &&
            tubes.weights[tube_of(a)] == tubes.weights[tube_of(b)])
          require_of({&a, &b}, all({apart(v_.start(a.node), v_.start(b.node), 0), in_time}));
        if (tube_of(a) != tube_of(b)) continue;
        require_of({&a, &b}, in_time);
        for (const PlainUse& c : uses_) {
          if (tube_of(c) < 0 || tube_of(c) == tube_of(a)) continue;
          PlainUse from = a;
          from.past_end.reset();
          require_of(
              {&a, &b},
              negation(all({apart(v_.start(a.node), v_.start(b.node), 1), between(from, c, b)})));
        }
      }
    }
  }

  Variables& v_;
  int index_;
  const Resource& resource_;
  Changeovers changeovers_;
  std::vector<PlainUse> uses_;
  /// By the state that is left and the one that is needed.
  std::map<std::string, std::map<std::string, Time>> reach_;
};

}  // namespace

void write_resource(Variables& variables, int resource) {
  ResourceWriter(variables, resource).write();
}

void write_storage(Variables& v, int index) {
  struct Change {
    int node;
    Text happens;
    Time offset;
    Amount amount;
  };
  const Storage& storage = v.instance.storages[index];
  const Time from = storage.has_lapsed ? v.instance.now.value_or(0) : 0;
  std::vector<Change> changes;
  for (int node = 0; node < v.tasks.origin(); ++node) {
    for (int way = 0; const auto& [needs, duration] : v.tasks.all[node].ways) {
      const Text takes = v.takes(node, way++);
      for (const Move& move : needs->occupies)
        if (move.storage == index) changes.push_back({node, takes, 0, move.amount});
      for (const Move& move : needs->vacates)
        if (move.storage == index) changes.push_back({node, takes, duration, -move.amount});
    }
  }
  v.script.comment(fmt::format("Storage {}.", index));
  std::vector<Change> moments = changes;
  moments.push_back({v.tasks.origin(), "true", from, 0});
  for (const Change& moment : moments) {
    Texts level{number(storage.initial)};
    for (const auto& [node, happens, offset, amount] : changes) {
      const Text passed = times_passed(v, v.phase(node), offset, v.phase(moment.node),
                                       moment.offset, number(amount));
      level.push_back(only_if(
          happens, v.period == 0
                       ? passed
                       : sum({passed, fmt::format("(* {} {})", number(-amount), v.turns(node))})));
    }
    v.script.require(any(
        {negation(moment.happens),
         from > 0 ? apart(v.phase(moment.node), "0", moment.offset - from + 1) : "false",
         all({moment.amount < 0 ? "true" : apart(sum(level), "0", -storage.capacity),
              moment.amount > 0 || !storage.minimum ? "true"
                                                    : apart("0", sum(level), *storage.minimum)})}));
  }
  Texts gain;
  for (const Change& change : changes)
    gain.push_back(only_if(change.happens, number(change.amount)));
  if (v.period > 0) v.script.require(all({apart("0", sum(gain), 0), apart(sum(gain), "0", 0)}));
}

}  // namespace samsp::certificate
