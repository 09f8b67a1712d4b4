#include "formats/fingerprint.hpp"

#include "formats/reading.hpp"

namespace samsp::test {
namespace {

const std::string fingerprinted_xml = R"(<instance name="one" time-unit="s">
  <parameter id="p" value="2"/>
  <machine>
    <resource id="arm" capacity="2" pack="2" label="Arm"/>
    <storage id="rack" capacity="3" initial="1" minimum="1" label="Rack"/>
  </machine>
  <test-type id="a" label="A">
    <activity id="x" duration="$p" label="X">
      <use resource="arm" amount="1" route="r1"/><occupy storage="rack" amount="1"/>
    </activity>
    <activity id="y" duration="1"><vacate storage="rack" amount="1"/></activity>
    <precedence from="x" to="y" min="1" max="4"/>
  </test-type>
  <test-type id="b"/>
  <test-type id="c"/>
  <workload><tests type="a" count="2" release="1" deadline="50"/></workload>
</instance>)";

std::string fingerprint_of(const std::string& xml, const std::vector<Setting>& settings = {}) {
  return problem_fingerprint(load_text("a.xml", xml, {settings}));
}

TEST_CASE("every number of an instance counts for its fingerprint") {
  const std::string& xml = fingerprinted_xml;
  const std::string original = fingerprint_of(xml);
  int changed = 0;
  for (auto end = xml.find('"'); end != std::string::npos; end = xml.find('"', end + 1)) {
    if (xml[end - 1] < '0' || xml[end - 1] > '9') continue;
    CHECK(fingerprint_of(std::string(xml).insert(end, "0")) != original);
    ++changed;
  }
  CHECK(changed == 16);
  CHECK(fingerprint_of(edited(xml, "<precedence", "<lag")) != original);
}

TEST_CASE("captions, parameters and the order of settings do not count for a fingerprint") {
  const std::string& xml = fingerprinted_xml;
  for (const std::string& same :
       {edited(xml, "label=\"", "label=\"The "), edited(xml, R"(name="one" time-unit="s")", ""),
        edited(edited(xml, "$p", "2"), R"(<parameter id="p" value="2"/>)", "<!-- none -->")}) {
    CHECK(fingerprint_of(same) == fingerprint_of(xml));
  }
  CHECK(fingerprint_of(xml, {{"b", 1}, {"c", 2}}) == fingerprint_of(xml, {{"c", 2}, {"b", 1}}));
  CHECK(fingerprint_of(xml, {{"b", 0}}) == fingerprint_of(xml));
}

TEST_CASE("the fingerprints in stored results and sweep folders stay valid") {
  const Instance instance = load_text("a.xml", fingerprinted_xml);
  CHECK(problem_fingerprint(instance) == "0551bbf7c4b6171d");
  CHECK(text_fingerprint(instance) == "1cd29a238f30ac4e");
}

}  // namespace
}  // namespace samsp::test
