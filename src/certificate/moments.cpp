// The query by moments. A task with several ways counts with the least that any of them holds.
#include <algorithm>
#include <map>

#include "certificate/queries.hpp"
#include "certificate/script.hpp"

namespace samsp::certificate {
namespace {

/// Booleans with weights.
using Weighted = std::vector<std::pair<Text, Amount>>;

class MomentWriter {
 public:
  MomentWriter(const Facts& facts, const Moments& moments, const Budget& budget)
      : facts_(facts),
        moments_(moments),
        horizon_(facts.latest[facts.tasks.end()]),
        script_("by.N.T: the N-th activity, by type and copy, has started by time T.", "QF_UF",
                budget) {}

  Text write() && {
    script_.comment("What has started stays so, and the gaps hold.");
    for (int node = 0; node <= facts_.tasks.end(); ++node) write_gap(node, node, -1, true);
    for (const Gap& gap : facts_.tasks.gaps)
      write_gap(gap.from, gap.to, facts_.tasks.least(gap), false);
    for (const Load& load : facts_.loads) write_load(load);
    return std::move(script_).finish();
  }

 private:
  /// The first time from this one on of which the query speaks.
  Time stated(Time time) const {
    return time >= moments_.from ? std::max(time, moments_.until) : time;
  }

  Text by(int node, Time time) {
    if (time < facts_.earliest[node] || time >= facts_.latest[node])
      return time < facts_.earliest[node] ? "false" : "true";
    const Text name = fmt::format("by.{}.{}", node, time);
    return declared_.emplace(node, time).second ? script_.declare(name, "Bool") : name;
  }

  /// If `to` has started by a time, `from` has `least` earlier.
  void write_gap(int from, int to, Time least, bool is_ladder) {
    const Time last = std::min({facts_.latest[to], facts_.latest[from] + least - 1, horizon_});
    for (Time time = stated(facts_.earliest[to]); time <= last; time = stated(time + 1))
      script_.require(
          any({negation(by(to, time)), by(from, is_ladder ? stated(time + 1) : time - least)}));
  }

  /// Element K says that the weights of the true terms add up to more than K, for K up to `most`.
  Texts count(const Weighted& terms, Amount most) {
    if (most > limits::states) throw Stopped("the plain query is too large");
    Texts above(most + 1, "false");
    for (const auto& [term, weight] : terms) {
      for (Amount k = most; k >= 0; --k)
        above[k] =
            script_.define(any({above[k], all({term, k < weight ? "true" : above[k - weight]})}));
    }
    return above;
  }

  /// What the holds take at a time: an amount for each term that is true.
  Weighted held_singly(const Load& load, Time time) {
    Weighted held;
    for (const Hold& hold : load.holds) {
      const Time end = time - facts_.tasks.all[hold.last].shortest;
      if (time >= facts_.earliest[hold.first] && end < facts_.latest[hold.last] &&
          std::ranges::min(hold.amounts) > 0)
        held.emplace_back(script_.define(all({by(hold.first, time), negation(by(hold.last, end))})),
                          std::ranges::min(hold.amounts));
    }
    return held;
  }

  /// By time: a term for each unit that a pack may take then.
  std::map<Time, Weighted> held_in_packs(const Load& load) {
    std::map<std::tuple<std::string, Time, Time>, Weighted> starting;
    for (const Hold& hold : load.holds) {
      const int node = hold.first;
      for (Time time = facts_.earliest[node]; time <= facts_.latest[node];
           ++time, script_.reserve())
        starting[{hold.route, hold.lengths[0], time}].emplace_back(
            script_.define(all({by(node, time), negation(by(node, time - 1))})), hold.amounts[0]);
    }
    std::map<Time, Weighted> held;
    for (const auto& [pack, members] : starting) {
      const auto& [route, length, start] = pack;
      const Texts above = count(members, load.room);
      for (Amount k = 0; k <= load.room; k += load.pack) {
        // A pack takes at least as many units as any member would alone.
        Texts causes{above[k]};
        for (const auto& [starts, amount] : members)
          causes.push_back(!route.empty() && amount > k / load.pack ? starts : "false");
        const Text is_taken = script_.define(any(causes));
        for (Time time = start; time < start + length; ++time, script_.reserve())
          held[time].emplace_back(is_taken, load.pack);
      }
    }
    return held;
  }

  void write_load(const Load& load) {
    if (load.room < 0 || load.holds.empty()) return;
    const Work slack = slack_of(load, horizon_);
    std::map<Time, Weighted> packs =
        load.pack > 1 ? held_in_packs(load) : std::map<Time, Weighted>();
    script_.comment(fmt::format("A load of at most {} at each time.", load.room));
    Weighted idle;
    for (Time time = stated(0); time < horizon_; time = stated(time + 1)) {
      const Texts above = count(load.pack > 1 ? packs[time] : held_singly(load, time), load.room);
      script_.require(negation(above.back()));
      for (Amount k = 0; k < load.room; ++k, script_.reserve())
        idle.emplace_back(negation(above[k]), 1);
    }
    // History may end after the horizon, and then does not all count here.
    const auto is_history = [](const Task& task) { return task.tests->is_history; };
    if (!moments_.budgets.contains(load.id) || std::ranges::any_of(facts_.tasks.all, is_history))
      return;
    script_.comment(fmt::format("Of that room, at most {} goes unused in all.", slack));
    script_.require(
        slack < 0
            ? "false"
            : negation(
                  count(idle, static_cast<Amount>(std::min<Work>(slack, limits::amount))).back()));
  }

  const Facts& facts_;
  const Moments& moments_;
  Time horizon_;
  Script script_;
  std::set<std::pair<int, Time>> declared_;
};

}  // namespace

std::string query_by_moments(const Facts& facts, const Moments& moments, const Budget& budget) {
  if (facts.latest.empty() || facts.latest[facts.tasks.end()] == never)
    throw Stopped("the query by moments needs a horizon");
  return MomentWriter(facts, moments, budget).write();
}

}  // namespace samsp::certificate
