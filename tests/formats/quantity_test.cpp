#include "formats/quantity.hpp"

#include <doctest/doctest.h>

#include "harness/sandbox.hpp"
#include "report/times.hpp"
#include "support/errors.hpp"

namespace samsp::test {
namespace {

std::int64_t time_in(const std::string& unit, const std::string& text) {
  const std::vector<std::string> parameters{"move", "move-far"};
  const QuantityScope scope{unit, &parameters,
                            [](const std::string& id) { return id == "move" ? 3 : 7; }};
  return parse_quantity(text, scope, {}, "it", {}).value;
}

TEST_CASE("a time may carry a unit, and be a sum of multiples") {
  CHECK(time_in("ms", "4.5 s") == 4500);
  CHECK(time_in("100 ms", "4.5 s") == 45);
  CHECK(time_in("seconds", "9min") == 540);
  CHECK(time_in("sec", "1.5 h") == 5400);
  CHECK(time_in("min", "1 h 30 min") == 90);
  CHECK(time_in("min", "-1 h 30 min") == -90);
  CHECK(time_in("min", "2 h - 1 h 30 min + 5") == 35);
  CHECK(time_in("min", "2 * 1 h 30 min") == 180);
  CHECK(time_in("s", "250 ms + 750 ms") == 1);
  CHECK(time_in("s", "2 * $move + 9 min") == 546);
  CHECK(time_in("s", "$move-far-$move*2") == 1);
  CHECK(time_in("s", "-1 min + 5") == -55);
  CHECK(time_in("steps", "$move + 1") == 4);
}

TEST_CASE("a time that cannot be counted says what to write") {
  CHECK_THROWS_WITH(time_in("s", "4.5 s"), doctest::Contains("time-unit=\"100 ms\""));
  CHECK_THROWS_WITH(time_in("", "4 s"), doctest::Contains("time-unit is not given"));
  CHECK_THROWS_WITH(time_in("s", "move"), doctest::Contains("did you mean '$move'"));
  for (const char* text : {"", "4.5", "4 m/s", "4,5 s", "2 s * 2 s", "$move * $move", "1 +", "1 2",
                           "s", "99999999999999999999 h", "9999999999999 * 9999999999999"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(time_in("ms", text), InputError);
  }
}

TEST_CASE("times are shown as people say them") {
  const auto said = [](const std::string& unit, Time time) {
    Instance instance;
    instance.time_unit = unit;
    return time_text(instance, time);
  };
  CHECK(said("ms", 1'135'000) == "18:55");
  CHECK(said("ms", 4500) == "4.5 s");
  CHECK(said("s", 3723) == "1:02:03");
  CHECK(said("min", 90) == "1 h 30 min");
  CHECK(said("beats", 90) == "90 beats");
}

TEST_CASE("six-tests.xml gives the same makespan with units, and with orders") {
  const Sandbox box;
  const std::string plain = source_path("tests/cases/faults/six-tests.xml");
  std::string text = contents(plain);
  for (const auto& [bare, said] :
       std::vector<std::pair<std::string, std::string>>{{"2000", "2 s"},
                                                        {"4500", "4.5 s"},
                                                        {"30000", "0.5 min"},
                                                        {"540000", "9 min"},
                                                        {"550000", "9min + $read"},
                                                        {"300000", "5 min"},
                                                        {"1080000", "0.3 h"},
                                                        {"1110000", "18 min + 15 * $move"}}) {
    text.replace(text.find('"' + bare + '"') + 1, bare.size(), said);
  }
  const std::string with_units = box.write("units.xml", text);
  const std::string orders =
      box.write("o.csv", "test,count\nTSH,3\ntroponin,2\nHepatitis B surface antigen,\n");
  for (const Run& run : {run_samsp({"solve", plain}), run_samsp({"solve", with_units}),
                         run_samsp({"solve", with_units, "--orders", orders})})
    CHECK(run.out.starts_with("optimal: makespan 18:55\n"));
  CHECK(contains(run_samsp({"solve", with_units, "--json", "--set", "wash=40 s"}).out,
                 "\"makespan\": 1145000"));
  CHECK(run_samsp({"solve", with_units, "--set", "wash=1.5"}).status == 2);
}

}  // namespace
}  // namespace samsp::test
