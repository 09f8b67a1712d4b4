#include "certificate/loads.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace samsp::certificate {
namespace {

Load uses_of(const Tasks& tasks, const Instance& instance, int index) {
  const Resource& resource = instance.resources[index];
  Load load{resource.id, resource.capacity * resource.pack, {}, instance.now ? 1 : resource.pack};
  for (int node = 0; node < tasks.origin(); ++node) {
    Hold hold{node, node};
    for (const auto& [needs, duration] : tasks.all[node].ways) {
      const auto use = std::ranges::find(needs->uses, index, &Use::resource);
      hold.amounts.push_back(
          use == needs->uses.end() ? 0 : use->amount * (use->route.empty() ? resource.pack : 1));
      hold.lengths.push_back(duration);
      if (use != needs->uses.end()) hold.route = use->route;
    }
    if (std::ranges::max(hold.amounts) == 0) continue;
    if (hold.amounts.size() > 1) load.pack = 1;
    load.holds.push_back(std::move(hold));
  }
  return load;
}

/// Nothing if that would say no more than the load does.
std::optional<Load> rounded(Load load) {
  Amount least = load.room + 1;
  for (const Hold& hold : load.holds) {
    for (const Amount amount : hold.amounts) least = amount > 0 ? std::min(least, amount) : least;
  }
  if (load.room <= 0 || least > load.room || load.room % least == 0) return std::nullopt;
  for (Hold& hold : load.holds) {
    for (Amount& amount : hold.amounts) amount /= least;
  }
  return Load{load.id + '/' + std::to_string(least), load.room / least, std::move(load.holds)};
}

Amount amount_in(const std::vector<Move>& moves, int storage) {
  const auto move = std::ranges::find(moves, storage, &Move::storage);
  return move == moves.end() ? 0 : move->amount;
}

/// In any ways that the two may take together, one takes out what the other puts in.
bool are_balanced(const TestType& type, const Task& first, const Task& last, int storage) {
  const bool are_tied =
      first.index == last.index || std::ranges::any_of(type.same_modes, [&](const SameMode& same) {
        return std::minmax(same.from, same.to) == std::minmax(first.index, last.index);
      });
  for (const Way& in : first.ways) {
    for (const Way& out : last.ways) {
      if ((!are_tied || in.needs->id == out.needs->id) &&
          amount_in(in.needs->occupies, storage) != amount_in(out.needs->vacates, storage))
        return false;
    }
  }
  return true;
}

/// `lags` has the gaps within each test, by its first node. False if some vacation ends no stay.
bool add_stays(Load& load, const Instance& instance, const Tasks& tasks, int storage,
               std::map<int, std::vector<Gap>>& lags, const Budget& budget) {
  std::set<int> taken;
  for (int last = 0; last < tasks.origin(); ++last) {
    const Task& task = tasks.all[last];
    const auto vacates = [&](const Way& way) { return amount_in(way.needs->vacates, storage) > 0; };
    if (std::ranges::none_of(task.ways, vacates)) continue;
    const TestType& type = instance.types[task.type];
    const int base = last - task.index;
    const auto paths = longest_paths(tasks, lags[base], last, true, budget);
    int best = -1;
    for (int first = base; paths && first < base + count_of(type.activities); ++first) {
      if (!taken.contains(first) && (*paths)[first] + task.shortest >= 0 &&
          are_balanced(type, tasks.all[first], task, storage) &&
          (best < 0 || (*paths)[first] < (*paths)[best]))
        best = first;
    }
    if (best < 0) return false;
    taken.insert(best);
    Hold& hold = load.holds.emplace_back(Hold{best, last});
    for (const Way& way : tasks.all[best].ways)
      hold.amounts.push_back(amount_in(way.needs->occupies, storage));
    hold.lengths.assign(hold.amounts.size(), (*paths)[best] + task.shortest);
  }
  return true;
}

bool has_no_room_for_one(const Load& load) {
  return std::ranges::any_of(load.holds, [&](const Hold& hold) {
    return std::ranges::min(hold.amounts) > std::max<Amount>(load.room, 0) &&
           std::ranges::min(hold.lengths) > 0;
  });
}

/// If so many sorted copies of a hold fill the room, the next begins only when the first has ended.
void space_copies(Tasks& tasks, const Load& load) {
  for (const Hold& hold : load.holds) {
    if (hold.amounts.size() > 1 || hold.amounts[0] == 0 || hold.amounts[0] > load.room) continue;
    int earlier = hold.last;
    for (Amount left = load.room / hold.amounts[0]; left > 0 && earlier >= 0; --left)
      earlier = tasks.all[earlier].twin;
    if (earlier >= 0) tasks.gaps.push_back({earlier, hold.first, 0, true});
  }
}

}  // namespace

Work slack_of(const Load& load, Time horizon) {
  std::map<std::pair<std::string, Time>, Work> amounts;
  for (const Hold& hold : load.holds)
    amounts[{hold.route, std::ranges::min(hold.lengths)}] += std::ranges::min(hold.amounts);
  Work slack = Work{load.room} * horizon;
  for (const auto& [kind, amount] : amounts)
    slack -= (amount + load.pack - 1) / load.pack * load.pack * kind.second;
  return slack;
}

Facts::Facts(const Claim& claim, const Budget& budget) : tasks(claim) {
  const Instance& instance = claim.instance;
  std::map<int, std::vector<Gap>> lags;
  for (const Gap& gap : tasks.gaps) {
    if (std::max(gap.from, gap.to) < tasks.origin() &&
        tasks.all[gap.from].test == tasks.all[gap.to].test)
      lags[gap.from - tasks.all[gap.from].index].push_back(gap);
  }
  for (int index = 0; index < count_of(instance.resources); ++index) {
    if (!instance.resources[index].has_lapsed) loads.push_back(uses_of(tasks, instance, index));
  }
  for (int index = 0; index < count_of(instance.storages); ++index) {
    const Storage& storage = instance.storages[index];
    Load load{storage.id, storage.capacity - storage.initial};
    if (!storage.has_lapsed && add_stays(load, instance, tasks, index, lags, budget))
      loads.push_back(std::move(load));
  }
  for (int index = count_of(loads) - 1; index >= 0; --index) {
    if (std::optional<Load> other = rounded(loads[index])) loads.push_back(std::move(*other));
  }
  is_impossible = std::ranges::any_of(loads, has_no_room_for_one);
  if (is_impossible) return;
  if (instance.goal.is_cycle()) {
    for (const auto& [base, gaps] : lags)
      is_impossible = is_impossible || !longest_paths(tasks, gaps, base, false, budget);
    return;
  }
  for (const Load& load : loads) space_copies(tasks, load);
  std::ranges::stable_sort(
      tasks.gaps, {}, [&](const Gap& gap) { return gap.from == tasks.origin() ? -1 : gap.from; });
  const auto forward = longest_paths(tasks, tasks.gaps, tasks.origin(), false, budget);
  const auto backward =
      forward ? longest_paths(tasks, tasks.gaps, tasks.origin(), true, budget) : std::nullopt;
  is_impossible = !backward;
  if (is_impossible) return;
  earliest = *forward;
  for (const Time length : *backward) latest.push_back(-length);
}

}  // namespace samsp::certificate
