#include "encoding/query.hpp"

#include "formula/smt_writer.hpp"
#include "support/invariant.hpp"

namespace samsp {

void Query::bound_starts(const std::string& group, const Starts& low, const Starts& high) {
  formula.open_group(group, "The " + group + ".");
  for (int i = 0; i < count_of(low); ++i) {
    formula.require(low[i] == high[i]
                        ? formula.equal(starts[i], low[i].count())
                        : formula.between(low[i].count(), starts[i], high[i].count()));
  }
}

void Query::define_value(const std::vector<Term>& terms) {
  formula.open_group("objective", "The objective.");
  value = formula.declare_int("objective");
  formula.require(formula.at_least(value, 0));
  for (const Term term : terms) formula.require(formula.at_least(value, term));
}

std::string opening_text(const Query& query, Logic logic, const Budget& budget) {
  return SmtWriter(query.formula, logic, budget).text(query.header).open().body().take();
}

std::string values_text(const Query& query, Logic logic) {
  if (query.request.kind() == QueryKind::relaxed) return "";
  std::vector<Term> starts = query.starts;
  starts[query.project->start()] = 0;
  starts.insert(starts.end(), query.turns.begin(), query.turns.end());
  starts.insert(starts.end(), {query.period, query.value});
  std::vector<Lit> booleans;
  for (const std::vector<Lit>& options : query.modes)
    booleans.insert(booleans.end(), options.begin(), options.end());
  for (const auto& [use, arms] : query.arms)
    booleans.insert(booleans.end(), arms.begin(), arms.end());
  std::erase_if(booleans, [](Lit each) { return each.is_true() || each.is_false(); });
  for (const auto& ladder : query.order_literals) {
    for (const auto& [time, literal] : ladder) booleans.push_back(literal);
  }
  return SmtWriter(query.formula, logic).get_values(starts, booleans).take();
}

std::string script_text(const Query& query, Logic logic, const Budget& budget) {
  return opening_text(query, logic, budget) + "\n" +
         SmtWriter(query.formula, logic).minimise(query.value).take() + smt::check +
         values_text(query, logic) + smt::exit;
}

std::string tightening_text(Query& query, Ticks bound, Logic logic) {
  invariant(bound <= query.request.bound, "a query is never loosened");
  const std::vector<Lit> literals = query.tighten(query, bound);
  query.tightened_in_vain = std::ranges::any_of(literals, &Lit::is_false);
  return SmtWriter(query.formula, logic).require(literals).take();
}

}  // namespace samsp
