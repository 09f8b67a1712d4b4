#include "campaign/pool.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <future>

#include "campaign/shard.hpp"
#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

TEST_CASE("the shards of a campaign have each run once") {
  std::vector<int> all;
  for (int number = 1; number <= 3; ++number) {
    for (const int run : Shard{number, 3}.deal(7)) all.push_back(run);
  }
  CHECK(all == std::vector{0, 3, 6, 1, 4, 2, 5});
}

TEST_CASE("two pools on one store make each run once, and both see all of them end") {
  const Sandbox box;
  const Store store(box.path("campaign"));
  std::atomic<int> made{0};
  std::atomic<int> ended{0};
  const Campaign campaign{.runs = Shard().deal(20),
                          .jobs = 2,
                          .store = &store,
                          .key = [](int run) { return std::to_string(run); },
                          .resume = [&](int run) { return store.has(std::to_string(run)); },
                          .make =
                              [&](int run, int) {
                                ++made;
                                store.save(std::to_string(run), "{}");
                              },
                          .ended = [&](int, int) { ++ended; }};
  std::future<void> other = std::async(std::launch::async, [&] { run_campaign(campaign); });
  run_campaign(campaign);
  other.get();
  CHECK(made == 20);
  CHECK(ended == 40);
}

TEST_CASE("a run that throws ends the campaign") {
  int made = 0;
  const auto make = [&](int run, int) {
    if (run == 2) throw InputError("bad");
    ++made;
  };
  CHECK_THROWS_AS(run_campaign({.runs = Shard().deal(5), .make = make}), InputError);
  CHECK(made == 2);
}

TEST_CASE("a file that cannot be read is set aside, and not lost") {
  const Sandbox box;
  std::string noted;
  const Store store(box.path(), [&](const std::string& text) { noted = text; });
  store.save("a", "torn");
  CHECK(!store.load("a", [](const std::filesystem::path&) { throw InputError("it is torn"); }));
  CHECK(contains(noted, "it is torn"));
  CHECK(!store.has("a"));
  CHECK(contents(store.file("a", ".damaged")) == "torn");
}

TEST_CASE("shards that write one tree of benchmarks at once lose no line of its manifest") {
  const Sandbox box;
  const auto shard = [&](const std::string& share) {
    return run_samsp({"benchmarks", source_path("instances/paper/t1-5.xml"),
                      source_path("instances/paper/t3-5.xml"), "-o", box.path("tree"), "--shard",
                      share});
  };
  std::future<Run> other = std::async(std::launch::async, shard, "2/2");
  const Run first = shard("1/2");
  CHECK(other.get().status == 0);
  CHECK(first.status == 0);
  CHECK(!contains(first.err, "t3-5"));
  const std::string manifest = contents(box.path("tree/manifest.csv"));
  CHECK(contains(manifest, "t1-5"));
  CHECK(contains(manifest, "t3-5"));
}

}  // namespace
}  // namespace samsp::test
