// Which of several like arms each use takes. Arms that no use is bound to can trade places, so they
// are numbered in the order in which the uses are listed.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/machine/groups.hpp"
#include "formula/at_most_one.hpp"
#include "formula/sums.hpp"
#include "formula/symbols.hpp"

namespace samsp {

void write_arms(const Context& context, Query& query, const CalendarUses& served) {
  const int arms = context.project.calendars[served.resource].arms;
  if (arms == 1) return;
  Formula& formula = context.formula;
  const std::string id = symbol(context.project.instance->resources[served.resource].id);
  formula.open_group("arms." + id, fmt::format("Arms of {}. Each use takes one.", id));
  int open = std::ranges::max(served.uses, {}, &Interval::arm).arm + 1;
  for (const Interval& use : served.uses) {
    for (int copy = 0; copy < context.copies(use); ++copy) {
      const int activity = context.activity(use, *use.begin, copy);
      const auto [own, is_new] =
          query.arms.try_emplace({activity, served.resource}, arms, Lit::constant(false));
      if (use.arm >= 0) own->second[use.arm] = Lit::constant(true);
      if (use.arm >= 0 || !is_new) continue;
      const std::string name = fmt::format("{}.{}", id, context.names.node(activity));
      open = std::min(open + 1, arms);
      std::vector<Lit> choices;
      for (int arm = 0; arm < open; ++arm)
        own->second[arm] = choices.emplace_back(formula.declare_bool("arm." + name, {arm + 1}));
      formula.clause(choices);
      if (open == 2) formula.clause({!choices[0], !choices[1]});
      if (open > 2) ladder_at_most_one(formula, choices, "one-arm." + name);
    }
  }
}

Lit takes_arm(const Query& query, int activity, int resource, int arm) {
  const auto own = query.arms.find({activity, resource});
  return own == query.arms.end() ? Lit::constant(true) : own->second[arm];
}

void limit_companions(Formula& formula, const std::vector<Lit>& companions, Amount pack,
                      const std::string& stem) {
  std::vector<Addend> addends;
  addends.reserve(companions.size());
  for (const Lit each : companions) addends.push_back({{1, each}});
  const SumLimit limit = simplified(formula, std::move(addends), pack - 1);
  if (!limit.addends.empty()) limit_by_totalizer(formula, limit, stem);
}

}  // namespace samsp
