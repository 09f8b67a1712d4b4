#include <fmt/format.h>

#include <algorithm>

#include "encoding/paper/families.hpp"
#include "smtlib/terms.hpp"

namespace samsp::paper {

Time Draft::first_time(const Load& load) const {
  Time first = horizon + 1;
  for (const Share& share : load.shares) first = std::min(first, earliest_start(share.activity));
  return first;
}

std::string Draft::variable(char letter, int activity, Time t) const {
  return fmt::format("{}.{}.{}", letter, names.node(activity), t);
}

std::string Draft::lag_term(int from, int to, Time lag) const {
  return fmt::format("(>= (- {} {}) {})", names.start(to), names.start(from), numeral(lag));
}

void Draft::limit_sum(const Load& load, const std::vector<std::string>& summands) {
  if (summands.empty()) {
    script.clause({Lit::constant(load.least.value_or(0) <= 0 && 0 <= load.most)});
    return;
  }
  script.assert_term(fmt::format("(<= {}{} {})", load.least ? numeral(*load.least) + " " : "",
                                 applied("+", summands, "0"), numeral(load.most)));
}

std::string summand(Amount coefficient, const std::string& variable) {
  if (coefficient == 1) return variable;
  return coefficient == -1 ? fmt::format("(- {})", variable)
                           : fmt::format("(* {} {})", numeral(coefficient), variable);
}

}  // namespace samsp::paper
