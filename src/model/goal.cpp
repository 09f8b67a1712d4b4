#include "model/goal.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {

const char* name_of(Criterion criterion) {
  constexpr const char* names[] = {"makespan",      "turnaround", "tardiness",
                                   "max-tardiness", "late",       "period"};
  return names[static_cast<int>(criterion)];
}

bool Goal::involves(Criterion criterion) const {
  return std::ranges::count(criteria, criterion) > 0 || (cap && cap->criterion == criterion);
}

std::string Goal::text() const {
  std::string text;
  for (const Criterion each : criteria) text.append(text.empty() ? "" : ",") += name_of(each);
  return text;
}

std::string condition_text(Criterion criterion, const std::string& bound) {
  if (criterion == Criterion::makespan) return "that ends by time " + bound;
  if (criterion == Criterion::late) return "whose late tests weigh at most " + bound;
  return fmt::format("whose {} is at most {}", name_of(criterion), bound);
}

std::string bound_label(Criterion criterion, Time bound) {
  if (is_by_test(criterion)) return fmt::format("{}{}", name_of(criterion), bound);
  return fmt::format("{}{}", criterion == Criterion::period ? 'p' : 'h', bound);
}

Goal parse_goal(std::string_view text) {
  if (text == name_of(Criterion::period)) return {{Criterion::period}};
  std::vector<std::string> names;
  for (int each = 0; each < static_cast<int>(Criterion::period); ++each)
    names.emplace_back(name_of(static_cast<Criterion>(each)));
  Goal goal{{}};
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t to = std::min(text.find(',', from), text.size());
    const std::string_view word = trimmed(text.substr(from, to - from));
    const auto known = std::ranges::find(names, lower_case(word));
    if (known == names.end()) {
      throw InputError(fmt::format("an objective is one of {}, not {}{}", fmt::join(names, ", "),
                                   in_quotes(word), did_you_mean(word, names)));
    }
    goal.criteria.push_back(static_cast<Criterion>(known - names.begin()));
    from = to + 1;
  }
  if (goal.criteria.size() > 2 || (goal.criteria.size() == 2 && goal.criteria[1] == goal.first()))
    throw InputError("give one objective, or two different ones in order, not " + in_quotes(text));
  return goal;
}

}  // namespace samsp
