#include "harness/trial.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>

#include "check/checker.hpp"
#include "encoding/configuration.hpp"
#include "formats/xml_writer.hpp"
#include "formula/smt_writer.hpp"
#include "harness/brute_force.hpp"
#include "search/oracle.hpp"
#include "search/strategies.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

/// The instances that this process has given to brute force.
int tried = 0;

/// A test that leaves out more than a few of them would pass without having looked.
void leave_out(const TooManyStates& error) {
  static int left_out = 0;
  fmt::print("Left out: {}\n", error.what());
  CHECK(++left_out <= 2 + tried / 20);
}

std::vector<Instance> smaller_than(const Instance& instance) {
  std::vector<Instance> smaller;
  const auto without_each = [&](auto list) {
    Instance whole = instance;
    for (int i = 0; i < count_of(list(whole)); ++i) {
      auto& items = list(smaller.emplace_back(instance));
      items.erase(items.begin() + i);
    }
  };
  without_each([](Instance & x) -> auto& { return x.workload; });
  for (int i = 0; i < count_of(instance.workload); ++i) {
    if (instance.workload[i].count > 1) --smaller.emplace_back(instance).workload[i].count;
  }
  for (int r = 0; r < count_of(instance.resources); ++r) {
    without_each([r](Instance & x) -> auto& { return x.resources[r].breaks; });
    without_each([r](Instance & x) -> auto& { return x.resources[r].changeovers; });
  }
  for (int t = 0; t < count_of(instance.types); ++t) {
    without_each([t](Instance & x) -> auto& { return x.types[t].clocks; });
    without_each([t](Instance & x) -> auto& { return x.types[t].same_modes; });
    without_each([t](Instance & x) -> auto& { return x.types[t].lags; });
    for (int a = 0; a < count_of(instance.types[t].activities); ++a) {
      if (!instance.types[t].activities[a].modes.empty()) continue;
      without_each([ t, a ](Instance & x) -> auto& { return x.types[t].activities[a].uses; });
      without_each([ t, a ](Instance & x) -> auto& { return x.types[t].activities[a].occupies; });
      without_each([ t, a ](Instance & x) -> auto& { return x.types[t].activities[a].vacates; });
      if (instance.types[t].activities[a].duration > 0) {
        --smaller.emplace_back(instance).types[t].activities[a].duration;
      }
    }
  }
  return smaller;
}

}  // namespace

std::pair<std::uint64_t, std::uint64_t> soak_seeds(std::uint64_t usual_count) {
  const auto from_environment = [](const char* name, std::uint64_t otherwise) -> std::uint64_t {
    const char* value = std::getenv(name);
    return value == nullptr ? otherwise : std::stoull(value);
  };
  return {from_environment("SOAK_FIRST", 1000), from_environment("SOAK_COUNT", usual_count)};
}

void for_seeds(std::uint64_t first, std::uint64_t count,
               const std::function<void(std::uint64_t)>& test) {
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    try {
      ++tried;
      test(seed);
    } catch (const TooManyStates& error) {
      leave_out(error);
    }
  }
}

SolveOptions options_for(const std::string& encoding, const std::string& search,
                         const std::string& solver) {
  SolveOptions options{{encoding}, search};
  if (!solver.empty()) options.solver.solvers = {solver};
  return options;
}

std::vector<std::string> exact_searches() {
  std::vector<std::string> names = search_names();
  std::erase_if(names, [](const std::string& name) { return strategy_named(name).is_blind(); });
  return names;
}

SolveOptions random_options(std::uint64_t seed, const Instance& instance) {
  Random random(scramble(seed));
  const auto pick = [&](const std::vector<std::string>& words) {
    return words[random.below(count_of(words))];
  };
  const bool beyond_the_paper = !features_of(instance).within(rcpsp_cu);
  const std::string encoding = beyond_the_paper || random.chance(60)
                                   ? pick({"auto", "tuned", "tuned", "horizon-free"})
                                   : pick(encoding_names());
  SolveOptions options = options_for(encoding, pick(exact_searches()));
  options.jobs = 1 + random.below(2);
  for (const Switch& each : encoding_switches()) {
    const std::vector<std::string> values =
        switch_values(configuration_for({encoding}).formulation, each);
    if (!values.empty() && random.chance(25)) options.encoding.switches[each.name] = pick(values);
  }
  return options;
}

Verdict verdict_on(Portfolio& portfolio, Query query, const std::vector<Ticks>& tightened) {
  std::string script = opening_text(query);
  for (const Ticks horizon : tightened) script += tightening_text(query, horizon);
  script += smt::check + values_text(query);
  const Ticks horizon = tightened.empty() ? query.request.bound : tightened.back();
  return portfolio.ask({"query", script, judge_of(query, horizon)}, {}).reply.verdict;
}

int invalid_schedules(const Result& result) {
  int count = 0;
  for (const WorkerRecord& worker : result.workers) count += worker.invalid;
  return count;
}

std::string disagreement(const Instance& instance, const SolveOptions& options,
                         std::optional<Time> optimum) {
  try {
    const Result result = solve(instance, options, Budget().within(120));
    if (result.schedule && !check_schedule(instance, *result.schedule).valid())
      return "invalid schedule";
    for (const WorkerRecord& worker : result.workers) {
      if (worker.invalid > 0) return worker.name + " has offered an invalid schedule";
    }
    if (result.proven() && result.first().value == optimum) return "";
    return fmt::format("{} with the value {} ({}), but the optimum is {}", name_of(result.status),
                       result.first().value.value_or(-1), result.reason, optimum.value_or(-1));
  } catch (const std::exception& error) {
    return error.what();
  }
}

Instance shrunk(Instance instance, const std::function<bool(const Instance&)>& fails) {
  for (;;) {
    const std::vector<Instance> smaller = smaller_than(instance);
    const auto next = std::ranges::find_if(smaller, fails);
    if (next == smaller.end()) return instance;
    instance = *next;
  }
}

std::string trial(const Instance& instance, const SolveOptions& options) {
  const auto fault = [&](const Instance& each) {
    try {
      ++tried;
      return disagreement(each, options, brute_force_optimum(each));
    } catch (const TooManyStates& error) {
      leave_out(error);
      return std::string();
    }
  };
  const std::string first = fault(instance);
  if (first.empty()) return "";
  const Instance small =
      shrunk(instance, [&](const Instance& each) { return !fault(each).empty(); });
  return fmt::format("--encoding {} --search {} --jobs {} --solver '{}': {}\nShrunk: {}\n{}",
                     describe(options.encoding.name, options.encoding), options.search,
                     options.jobs, fmt::join(options.solver.solvers, ","), first, fault(small),
                     instance_xml(small));
}

}  // namespace samsp::test
