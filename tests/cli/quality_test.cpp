// Runs of counted effort: they repeat, and they stay as good as they were. Nothing here is timed.
#include <fmt/format.h>

#include <future>

#include "harness/defaults.hpp"
#include "harness/table.hpp"

namespace samsp::test {
namespace {

struct Faults : Desk {
  Faults() : Desk("faults") {}

  nlohmann::json counted(const std::string& command, const std::string& effort, int seed) const {
    const Run done =
        shell(fmt::format("instances={} && samsp {} --jobs 1 --effort {} --seed {} --json",
                          shell_quoted(source_path("instances")), command, effort, seed));
    REQUIRE_MESSAGE(done.status == 0, done.err);
    CHECK_FALSE(contains(done.err, "the solver is asked"));
    return nlohmann::json::parse(done.out);
  }
};

TEST_CASE_FIXTURE(Faults, "each kind of instance reaches its recorded value") {
  const std::vector<SheetRow> rows = read_csv(source_path("tests/cases/quality.csv"));
  REQUIRE(rows.size() > 1);
  for (auto row = std::next(rows.begin()); row != rows.end(); ++row) {
    const std::vector<std::string>& cells = row->cells;
    INFO(cells[0], " ", cells[1]);
    if (!cells[0].empty()) REQUIRE(run("generate -o generated.xml " + cells[0]).status == 0);
    CHECK(counted(cells[1], cells[2], 1).at("value").get<long long>() <= std::stoll(cells[3]));
  }
  CHECK(counted("solve plainly-infeasible.xml", "0.1", 1).at("status") == "infeasible");
}

TEST_CASE_FIXTURE(Faults, "a seed and an effort give one schedule, alone and beside three runs") {
  const auto schedule = [&](int seed) {
    return counted("solve immunoassay.xml", "0.1", seed).at("schedule");
  };
  const nlohmann::json alone = schedule(5);
  std::vector<std::future<nlohmann::json>> crowd;
  crowd.reserve(4);
  for (const int seed : {5, 5, 5, 6})
    crowd.push_back(std::async(std::launch::async, schedule, seed));
  for (int run = 0; run < 3; ++run) CHECK(crowd[run].get() == alone);
  CHECK(crowd[3].get() != alone);
}

}  // namespace
}  // namespace samsp::test
