#include <doctest/doctest.h>

#include "formats/reading.hpp"
#include "formats/xml_writer.hpp"
#include "harness/brute_force.hpp"
#include "harness/real_machine.hpp"
#include "harness/trial.hpp"

namespace samsp::test {
namespace {

TEST_CASE("a mode has what stands outside it, and the activity's duration by default") {
  const Instance instance = load_instance(sample_path("machine.xml"), {{{"slow", 7}}});
  const std::vector<Activity>& modes = instance.types[0].activities[0].modes;
  REQUIRE(modes.size() == 2);
  CHECK(modes[0].duration == 1);
  CHECK(modes[1].duration == 7);
  CHECK(modes[1].uses.at(0).to == "hot");
  CHECK(modes[1].occupies.at(0).storage == 1);
  CHECK(instance.resources[0].changeovers.at(0).time == 7);
  const std::string twice = edited(sample_text("machine.xml"), R"(<use resource="arm" from)",
                                   R"(<occupy storage="far" amount="2"/><use resource="arm" from)");
  CHECK(load_text("a.xml", twice).types[0].activities[0].modes[1].occupies.at(0).amount == 3);
}

TEST_CASE("convert keeps the parameters of modes and changeovers usable") {
  const std::string converted = run_samsp({"convert", sample_path("machine.xml")}).out;
  const LoadOptions slower{{{"slow", 7}}};
  CHECK(instance_xml(load_text("machine.xml", converted, slower)) ==
        instance_xml(load_instance(sample_path("machine.xml"), slower)));
  CHECK(contains(converted, R"(due="30" weight="2")"));
}

TEST_CASE("a real machine that is written and read again has the same optimum") {
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    INFO("seed ", seed);
    const Instance instance = random_real_machine(seed);
    CHECK(brute_force_optimum(load_text("a.xml", instance_xml(instance))) ==
          brute_force_optimum(instance));
  }
}

TEST_CASE("a fault in a mode, changeover, break or clock is named, with its line") {
  check_faults(
      "machine.xml",
      {
          {R"(changeover="1")", R"(capacity="65")",
           ":4: 65 arms of one resource are above the limit"},
          {"<break", R"(<changeover from="hot" to="pool" time="1"/><break)",
           ":6: the changeover from 'hot' to 'pool' is listed twice"},
          {R"(end="24")", R"(end="19")", ":6: the break ends at 19, before it starts at 20"},
          {R"( from="pool" to="hot")", "", ":13: 'arm' has changeovers, so each <use> of it needs"},
          {R"( from="pool" to="hot")", R"( from="pool")", ":13: <use> needs both 'from' and 'to'"},
          {R"(from="pool" to="hot")", R"(state="x" to="hot")", ":13: <use> takes 'state', or else"},
          {R"("load" duration="$slow")", R"("load")", ":15: <mode> needs the attribute 'duration'"},
          {R"("near" duration)", R"("far" duration)", ":15: duplicate id 'far'"},
          {R"(<mode id="far"><occupy storage="far"/>)", R"(<mode id="far"><mode id="x"/>)",
           ":15: <mode> cannot be nested in <mode>"},
          {R"(<same-mode from="load")", R"(<activity id="x" duration="1"/><same-mode from="x")",
           ":22: 'x' has no modes"},
          {R"(<same-mode from="load")",
           R"(<activity id="x" duration="1"><mode id="y"/></activity><same-mode from="x")",
           ":22: 'x' and 'unload' have no mode of the same id"},
          {R"(period="4")", R"(period="0")", ":23: period is 0"},
          {R"(max="2")", R"(max="4")", ":23: max is 4"},
          {R"(period="4")", R"(period="900000000000")", ":23: the common multiple of the clocks'"},
      });
  check_refusal(
      [] {
        load_instance(sample_path("machine.xml"), {{{"arm", 65}}});
      },
      "above the limit of 64");
}

TEST_CASE("the formats with modes, budgets and inventories mean what their sources say") {
  // The budget rules out the two quick modes together, and the two slow ones can overlap.
  const Instance project = load_instance(sample_path("modes.mm"));
  CHECK(project.storages.at(0).id == "N1");
  CHECK(project.types[0].activities.at(1).modes.at(1).id == "2");
  CHECK(brute_force_optimum(project) == 6);
  CHECK(brute_force_optimum(load_instance(sample_path("modes.mm"), {{{"N1", 9}}})) == 5);

  const Instance shop = load_instance(sample_path("shop.fjs"));
  const Activity& last = shop.types[0].activities.at(3);
  CHECK(last.id == "2.2");
  CHECK(last.modes.at(1).id == "M3");
  CHECK(shop.resources.at(last.modes.at(1).uses.at(0).resource).id == "M3");
  CHECK(brute_force_optimum(shop) == 8);

  const Instance stocks = load_instance(sample_path("inventories.sch"));
  CHECK(stocks.storages.at(1).capacity - stocks.storages.at(1).initial == 1);
  CHECK(stocks.storages.at(1).initial - *stocks.storages.at(1).minimum == 1);
  CHECK(brute_force_optimum(stocks) == 5);

  for (const char* name : {"modes.mm", "shop.fjs", "inventories.sch"}) {
    const Instance converted = load_text("a.xml", run_samsp({"convert", sample_path(name)}).out);
    CHECK(disagreement(converted, options_for("auto", "auto"),
                       brute_force_optimum(load_instance(sample_path(name)))) == "");
    const std::string text = sample_text(name);
    for (std::size_t size = 0; size < text.find_last_of("0123456789"); ++size)
      CHECK_THROWS_AS(load_text(name, text.substr(0, size)), InputError);
  }
  check_faults("shop.fjs", {{"1 3 2 5", "1 3 4 5", ":2: job 1: a machine is 4"},
                            {"1 3 2 5", "1 3 1 5", ":2: job 1: machine 1 is listed twice"}});
}

TEST_CASE("a dialect that is not read is named") {
  check_refusal([] { load_text("a.sch", "1 1 0 0\n0 1 1 1 [0 0]\n"); }, "multi-mode ProGen/max");
  check_refusal([] { load_text("a.sch", "1 1 0 0\n0 1 1 1 [0]\n1 2 1 2 [1 2]\n"); },
                "multi-mode ProGen/max");
  check_refusal([] { load_text("a.rcp", "6\n4\n56 56 56 56\n"); }, "MPLIB");
  check_refusal([] { load_text("a.dzn", "n_res = 4;\n"); }, "MiniZinc");
  check_refusal([] { load_text("a.sm.gz", "\x1f\x8b"); }, "gzip");
}

}  // namespace
}  // namespace samsp::test
