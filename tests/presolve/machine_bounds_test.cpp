#include <doctest/doctest.h>

#include "encoding/encoder.hpp"
#include "formats/reading.hpp"
#include "harness/brute_force.hpp"
#include "harness/real_machine.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

Time bound_of_ten(const std::string& machine, const std::string& type) {
  const Instance instance = load_text(
      "a.xml", "<instance><machine>" + machine + R"(</machine><test-type id="a">)" + type +
                   R"(</test-type><workload><tests type="a" count="10"/></workload></instance>)");
  const Encoder encoder(instance, {});
  return encoder.project().scale.time(encoder.findings().lower_bound);
}

TEST_CASE("every use but the first needs its least changeover") {
  CHECK(bound_of_ten(
            R"(<resource id="r" changeover="5"/>)",
            R"(<activity id="x" duration="2"><use resource="r" from="p" to="q"/></activity>)") ==
        10 * 2 + 9 * 5);
}

TEST_CASE("the breaks before the work is done delay it, and later ones do not") {
  CHECK(bound_of_ten(
            R"(<resource id="r"><break start="4" end="9"/><break start="25" end="99"/></resource>)",
            R"(<activity id="x" duration="2"><use resource="r"/></activity>)") == 10 * 2 + 5);
}

TEST_CASE("alternative resources share the work so that both end together") {
  CHECK(bound_of_ten(R"(<resource id="r"/><resource id="s"/>)",
                     R"(<activity id="x"><mode id="r" duration="3"><use resource="r"/></mode>)"
                     R"(<mode id="s" duration="4"><use resource="s"/></mode></activity>)") == 18);
}

TEST_CASE("a budget limits how many tests take the quick mode") {
  CHECK(bound_of_ten(R"(<resource id="r"/><storage id="b" capacity="4"/>)",
                     R"(<activity id="x"><use resource="r"/><mode id="slow" duration="5"/>)"
                     R"(<mode id="quick" duration="2"><occupy storage="b"/></mode></activity>)") ==
        4 * 2 + 6 * 5);
}

TEST_CASE("a use whose quickest mode takes no time still has room for the others") {
  CHECK(bound_of_ten(R"(<resource id="r"/><storage id="b" capacity="4"/>)",
                     R"(<activity id="x"><use resource="r"/><mode id="slow" duration="5"/>)"
                     R"(<mode id="none" duration="0"><occupy storage="b"/></mode></activity>)") <=
        6 * 5);
}

TEST_CASE("no bound passes the optimum where travel is long beside the uses, which have modes") {
  int stretched = 0;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    INFO("seed ", seed);
    Instance instance = random_real_machine(seed);
    Random random(seed);
    for (Resource& resource : instance.resources) {
      for (Changeover& each : resource.changeovers) each.time = random.between(0, 9);
    }
    const Encoder encoder(instance, {});
    const Analysis& analysis = encoder.reduction().analysis.value();
    if (analysis.stretched.empty()) continue;
    ++stretched;
    if (const std::optional<Time> optimum = brute_force_optimum(instance)) {
      CHECK(!analysis.contradiction);
      CHECK(encoder.project().scale.time(analysis.lower_bound) <= *optimum);
    }
  }
  CHECK(stretched > 12);
}

TEST_CASE("an arm that carries all tests forward pays for the way back") {
  const std::string rail =
      R"(<resource id="r" changeover="2"><changeover from="c" to="a" time="4"/></resource>)";
  const std::string moves =
      R"(<activity id="x" duration="3"><use resource="r" from="a" to="b"/>%1</activity>)"
      R"(<activity id="y" duration="3"><use resource="r" from="b" to="c"/>%2</activity>)"
      R"(<precedence from="x" to="y" min="20"/>)";
  CHECK(bound_of_ten(rail, edited(edited(moves, "%1", ""), "%2", "")) == 10 * 6 + 9 * 4);
  // With one position between them, that waits for the way back too.
  CHECK(bound_of_ten(rail + R"(<storage id="s" capacity="1"/>)",
                     edited(edited(moves, "%1", R"(<occupy storage="s"/>)"), "%2",
                            R"(<vacate storage="s"/>)")) == 10 * 26 + 9 * 4);
}

TEST_CASE("a probe is washed at least once between two reagents") {
  CHECK(bound_of_ten(R"(<resource id="r" changeover="7"/>)",
                     R"(<activity id="x" duration="2"><use resource="r" state="p"/></activity>)"
                     R"(<activity id="y" duration="2"><use resource="r" state="q"/></activity>)") ==
        20 * 2 + 7);
}

TEST_CASE("a use that outlasts a clock's opening takes a turn of its own") {
  const std::string use = R"(<activity id="x" duration="2"><use resource="r"/></activity>)";
  CHECK(bound_of_ten(R"(<resource id="r"/>)",
                     use + R"(<clock activity="x" period="7" min="1" max="2"/>)") == 1 + 9 * 7 + 2);
  CHECK(bound_of_ten(R"(<resource id="r"/>)",
                     use + R"(<clock activity="x" period="7" min="1" max="3"/>)") == 10 * 2);
}

}  // namespace
}  // namespace samsp::test
