#include <doctest/doctest.h>

#include "encoding/encoder.hpp"
#include "formats/reading.hpp"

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

TEST_CASE("alternative resources share the least work over the modes") {
  CHECK(bound_of_ten(R"(<resource id="r"/><resource id="s"/>)",
                     R"(<activity id="x"><mode id="r" duration="3"><use resource="r"/></mode>)"
                     R"(<mode id="s" duration="4"><use resource="s"/></mode></activity>)") ==
        10 * 3 / 2);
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
