#include "harness/brute_force.hpp"

#include <doctest/doctest.h>

#include "formats/load.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/table.hpp"

namespace samsp::test {
namespace {

TEST_CASE("brute force gives the known answers") {
  const std::vector<SheetRow> rows = read_csv(source_path("tests/cases/expected.csv"));
  REQUIRE(rows.size() > 10);
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    const std::string& expected = row->cells[1];
    // It walks every time step, so long horizons are not for it.
    if (expected != "infeasible" && std::stoll(expected) > 200) continue;
    CAPTURE(row->cells[0]);
    const auto optimum =
        brute_force_optimum(load_instance(source_path("tests/cases/" + row->cells[0])));
    CHECK((optimum ? std::to_string(*optimum) : "infeasible") == expected);
  }
}

TEST_CASE("random instances are mostly feasible, and mostly bound by their machine") {
  constexpr int seeds = 300;
  int feasible = 0;
  int contended = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    Instance instance = random_instance(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    ++feasible;
    for (Resource& resource : instance.resources) resource.capacity = 1000;
    instance.storages.clear();
    contended += brute_force_optimum(instance) < optimum ? 1 : 0;
  }
  CHECK(feasible > seeds * 7 / 10);
  CHECK(feasible < seeds * 9 / 10);
  CHECK(contended > feasible * 2 / 3);
}

}  // namespace
}  // namespace samsp::test
