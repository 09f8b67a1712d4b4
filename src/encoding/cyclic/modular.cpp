#include "encoding/cyclic/modular.hpp"

namespace samsp {

std::pair<std::int64_t, std::int64_t> ModularArithmetic::range(int from, int to, Ticks lead) const {
  const auto at = [&](Ticks period, int sign) {
    return divide_down((lead + (from == to ? 0 : period - 1) * sign).count(), period.count());
  };
  return {std::min(at(shortest_, -1), at(longest_, -1)),
          std::max(at(shortest_, 1), at(longest_, 1))};
}

Lit ModularArithmetic::at_least(Term plus, Term minus, Term least) {
  Formula& formula = context_.formula;
  if (plus.number() && minus.number() && least.number())
    return Lit::constant(*plus.number() - *minus.number() >= *least.number());
  return formula.at_least(minus.number() == 0 ? plus : formula.minus(plus, minus), least);
}

Lit ModularArithmetic::spans(int from, int to, Ticks lead, std::int64_t periods) {
  const auto [least, most] = range(from, to, lead);
  if (periods <= least || periods > most) return Lit::constant(periods <= least);
  if (from > to) return !spans(to, from, -lead - 1, -periods);
  const auto [entry, fresh] = atoms_.try_emplace({from, to, lead, periods});
  if (!fresh) return entry->second;
  Formula& formula = context_.formula;
  Term needed = (shortest_ * periods - lead).count();
  if (!period_.number() && periods != 0) {
    needed = formula.times(periods, period_);
    if (lead != 0) needed = formula.plus(needed, -lead.count());
  }
  return entry->second = from == to ? at_least(0, 0, needed)
                                    : at_least(context_.starts[to], context_.starts[from], needed);
}

Periods ModularArithmetic::periods(int from, int to, Ticks lead) {
  const auto [least, most] = range(from, to, lead);
  Periods periods{least};
  for (std::int64_t count = least + 1; count <= most; ++count)
    periods.more.push_back(spans(from, to, lead, count));
  return periods;
}

void ModularArithmetic::require_apart(Lit condition, int from, int to, Ticks lag,
                                      std::int64_t shift) {
  const auto [least, most] = range(from, to, -lag);
  for (std::int64_t count = least; count <= most; ++count) {
    const Lit made_up = from == to ? Lit::constant(count + shift >= 0)
                                   : at_least(turns_[to], turns_[from], -count - shift);
    context_.formula.clause({!condition, spans(from, to, -lag, count + 1), made_up});
  }
}

}  // namespace samsp
