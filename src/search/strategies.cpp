#include "search/strategies.hpp"

#include <fmt/format.h>

#include "search/blind.hpp"
#include "search/provers/loops.hpp"
#include "search/scheduler.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

void search_as_the_paper(const Oracle& oracle) {
  constexpr int steps_of_its_descent = 10;
  search_bisecting(oracle, steps_of_its_descent);
  search_descending(oracle);
}

constexpr Strategy strategies[] = {
    {"auto", search_automatically, false, true},
    {"upward", search_upward, false},
    {"bisect", [](const Oracle& oracle) { search_bisecting(oracle, 1); }, false},
    {"paper", search_as_the_paper, true},
    {"first-come", nullptr, false, false, solve_first_come},
    {"online", nullptr, false, false, solve_online},
};

}  // namespace

std::vector<std::string> search_names() {
  std::vector<std::string> names;
  for (const Strategy& strategy : strategies) names.emplace_back(strategy.name);
  return names;
}

const Strategy& strategy_named(const std::string& name) {
  for (const Strategy& strategy : strategies) {
    if (name == strategy.name) return strategy;
  }
  throw InputError(fmt::format("--search takes {}, not {}{}", fmt::join(search_names(), ", "),
                               in_quotes(name), did_you_mean(name, search_names())));
}

}  // namespace samsp
