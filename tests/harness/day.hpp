// The program, run on the small machine of tests/cases/day.
#pragma once

#include <nlohmann/json.hpp>

#include "harness/sandbox.hpp"

namespace samsp::test {

inline std::string day_case(const std::string& name) {
  return source_path("tests/cases/day/" + name);
}

inline Run on_bench(const std::string& command, const std::string& orders,
                    std::vector<std::string> words = {}) {
  words.insert(words.begin(), {command, day_case("bench.xml"), "--orders", orders});
  return run_samsp(words);
}

/// Null if the run gave none.
inline nlohmann::json json_of(const Run& run) {
  return run.out.empty() ? nlohmann::json() : nlohmann::json::parse(run.out);
}

}  // namespace samsp::test
