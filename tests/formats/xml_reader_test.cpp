#include "formats/reading.hpp"
#include "model/limits.hpp"

namespace samsp::test {
namespace {

Instance everything_with(std::vector<Setting> settings) {
  return load_instance(sample_path("everything.xml"), {std::move(settings)});
}

std::string in_instance(const std::string& body) { return "<instance>" + body + "</instance>"; }

std::string including(const std::string& href) { return "<include href='" + href + "'/>"; }

TEST_CASE("every element and attribute of the XML format is read") {
  const Instance instance = everything_with({});
  CHECK(outline(instance) == R"(slow (Follows move)=3
move=3
n=2
shuttle (R&D
試) 1 pack 2
arm 4 pack 1
hot -1..3 from 1
stock -..0 from 0
a (First):
in (Load) lasts 3 u0*1pool-hot o0*2
out lasts 0 u1*3 o1*0 v0*2
0 before 1 0..3
-1 lag 0 0..-
-2 lag 1 -5..0
b:
2 of 0 in 2..90
1 of 0 in 0..-
)");
  CHECK(instance.name == "café");
  CHECK(instance.time_unit == "s");
  CHECK(instance.types[0].lags[2].origin.line == 31);
}

TEST_CASE("XML as people save it means the same") {
  const std::string clean = sample_text("everything.xml");
  const std::string prefixed = edited(edited(clean, "<instance", "<s:instance xmlns:s='urn:s'"),
                                      "</instance", "</s:instance");
  for (const std::string& text : {
           "\xEF\xBB\xBF\n\n" + edited(clean, "\n", "\r\n"),
           edited(clean, "é", "\xE9"),
           prefixed,
           edited(clean, "<instance", "<!DOCTYPE instance SYSTEM 'no.dtd'><instance xmlns='urn:s'"),
           edited(clean, "<instance", "<instance xsi:noNamespaceSchemaLocation='samsp.xsd'"),
           edited(clean, "<machine>", "<machine><!-- <resource id='x'/> --><?editor fold?>"),
           edited(edited(clean, "\"3\"", "' +3.0 '"), "\"$n\"", "' $n '"),
           edited(clean, " version=\"1\"", ""),
       }) {
    const Instance instance = load_text("é b.XML", text);
    CHECK(outline(instance) == outline(everything_with({})));
    CHECK(instance.name == "café");
  }
}

TEST_CASE("a fault in XML is named, with its line") {
  check_faults(
      "everything.xml",
      {
          {"<machine>", "<machine><Resource/>",
           ":11: unknown element 'Resource' in <machine>; did"},
          {"<machine>", "<machine><machine/>", ":11: <machine> cannot be nested in <machine>"},
          {"instance", "project", ":3: the root element is 'project'"},
          {"capacity=\"4\"", "\n\ncapacty='4'",
           ":15: unknown attribute 'capacty' on <resource>; did"},
          {"capacity=\"4\"", "capacity='4'\ncapacity='5'", ":14: duplicate attribute 'capacity'"},
          {"capacity=\"4\"", "\ncapacity='3.5'", ":14: capacity: '3.5' is not an integer"},
          {"capacity=\"4\"", "capacity='-1'", ":13: capacity is -1, but must be at least 0"},
          {"capacity=\"4\"", "capacity=4", ":13: not well-formed XML: an attribute must read"},
          {"capacity=\"4\"/>", ">\n4</resource>", ":14: stray text '4' in <resource>"},
          {" duration=\"0\"", "", ":23: <activity> needs the attribute 'duration'"},
          {"</instance>", "</instance>\n<instance/>", ":35: a second root"},
          {"</instance>", "</instance>\nbye", ":35: stray text 'bye' outside"},
          {"</instance>", "", "it is cut short"},
          {"</machine>", "</Machine>", ":16: not well-formed XML: this end tag"},
          {"version=\"1\"", "version='2' fresh='1'", ":3: the file has version '2'"},
          {"id=\"arm\"", "id='hot'", ":14: duplicate id 'hot': the <resource> at "},
          {"id=\"out\"", "id='in'", ":23: duplicate id 'in'"},
          {"id=\"b\"", "id='@b'", ":33: the id '@b' cannot begin with '@'"},
          {"id=\"b\"", "id=''", ":33: an id cannot be empty"},
          {"resource=\"shuttle\"", "resource='shutle'",
           ":20: unknown resource 'shutle'; did you mean 'shuttle'?"},
          {"resource=\"shuttle\"", "resource='hot'", ":20: 'hot' is a storage, not a resource"},
          {"\"@end\"", "'@End'", ":31: unknown activity '@End'; did you mean '@end'?"},
          {"$slow", "$slwo", ":18: unknown parameter 'slwo'; did you mean 'slow'?"},
          {"value=\"3\"", "value='$slow'", "is defined by itself"},
          {"value=\"2\"", "value='0'", ":12: pack '$n' is 0, but must be at least 1"},
          {" min=\"0\"", "", ":30: <lag> needs 'min', 'max' or both"},
          {"resource=\"arm\"/>", "resource='arm' route='x'/>",
           ":25: the activity uses 'arm' again"},
          {"&amp;", "&", ":12: a bare '&'"},
          {"&amp;", "&eacute;", ":12: '&eacute;' stands for no character"},
          {"&amp;", "&#0;", ":12: '&#0;' stands for no character"},
          {"<instance", "<!DOCTYPE i [<!ENTITY a 'b'>]><instance", ":3: the DOCTYPE declares"},
      });
  check_refusal([] { load_text("a.xml", ""); }, "a.xml: the file is empty");
}

TEST_CASE("what only makes an instance infeasible is no input error") {
  const std::string text = edited(sample_text("everything.xml"), "min=\"-5\"", "min='5'");
  const Instance instance =
      load_text("a.xml", edited(edited(text, "initial=\"1\"", "initial='9'"), "\"90\"", "'1'"));
  CHECK(instance.types[0].lags[2].min == 5);
  CHECK(instance.storages[0].initial == 9);
  CHECK(instance.workload[0].deadline == 1);
}

TEST_CASE("--set reaches parameters, capacities, packs and numbers of tests") {
  const Instance instance = everything_with(
      {{"move", 5}, {"arm", -1}, {"arm", 0}, {"stock", 7}, {"arm.pack", 3}, {"b", 4}});
  CHECK(instance.types[0].lags[0].max == 5);
  CHECK(instance.storages[0].capacity == 5);
  CHECK(instance.resources[1].capacity == 0);
  CHECK(instance.storages[1].capacity == 7);
  CHECK(instance.resources[1].pack == 3);
  CHECK(instance.copies(1) == 4);

  check_refusal([] { everything_with({{"a", 1}}); }, "differ in release or deadline");
  check_refusal([] { everything_with({{"mvoe", 1}}); }, "did you mean 'move'?");
  check_refusal([] { everything_with({{"hot.pack", 2}}); }, "there is no parameter");
  check_refusal([] { everything_with({{"b", -1}}); }, "--set 'b' is -1, but must be at least 0");

  const Instance alike = load_text(
      "a.xml",
      in_instance("<machine><resource id='r'/><resource id='r.pack'/></machine><test-type id='t'/>"
                  "<workload><tests type='t'/><tests type='t' count='2'/></workload>"),
      {{{"r.pack", 4}, {"t", 7}}});
  CHECK(outline(alike) == "r 1 pack 1\nr.pack 4 pack 1\nt:\n7 of 0 in 0..-\n");

  CHECK(parse_setting("a=b=-3").id == "a=b");
  CHECK(parse_setting("a=b=-3").text == "-3");
  for (const char* bad : {"a", "=1", "a="}) CHECK_THROWS_AS(parse_setting(bad), InputError);
}

TEST_CASE("an include is relative to its own file, and may stand more than once") {
  const Sandbox box;
  std::filesystem::create_directory(box.path("the parts"));
  box.write("the parts/type.xml", "<instance time-unit='ms'><test-type id='t'/></instance>");
  box.write("the parts/all.xml", in_instance(including("type.xml") + including("../one.xml")));
  box.write("one.xml", in_instance("<workload><tests type='t'/></workload>"));
  const Instance instance = load_instance(
      box.write("main.xml", in_instance(including("the parts\\all.xml") + including("one.xml"))));
  CHECK(instance.copies(0) == 2);
  CHECK(instance.name == "main");
  CHECK(instance.time_unit == "ms");
  CHECK(instance.files.size() == 4);
  CHECK(instance.types[0].origin.file == box.path("the parts/type.xml"));

  const auto load_including = [&](const std::string& href) {
    load_instance(box.write("the parts/a.xml", in_instance(including(href))),
                  {.include_folder = box.path("the parts")});
  };
  check_refusal([&] { load_including("./a.xml"); }, "a.xml:1: cannot include './a.xml': the inc");
  check_refusal([&] { load_including("none.xml"); }, "No such file");
  check_refusal([&] { load_including("."); }, "not a file");
  check_refusal([&] { load_including("../one.xml"); }, "it lies outside");
  check_refusal([&] { load_including("file://type.xml"); }, "nothing is fetched");
}

TEST_CASE("includes are limited in depth, in number and in bytes") {
  const Sandbox box;
  const auto level = [](int n) { return std::to_string(n) + ".xml"; };
  box.write(level(0), in_instance(""));
  for (int n = 1; n <= limits::include_depth + 1; ++n) {
    box.write(level(n), in_instance(repeated_text(including(level(n - 1)), 2)));
  }
  CHECK(load_instance(box.path(level(8))).files.size() == 9);
  check_refusal([&] { load_instance(box.path(level(20))); }, "the limit is 1000 includes");
  check_refusal([&] { load_instance(box.path(level(33))); }, "the limit is 32 levels");
  box.write(level(0), in_instance(std::string(4U << 20U, ' ')));
  check_refusal([&] { load_instance(box.path(level(5))); }, "above the limit of 64 MB");
}

TEST_CASE("an instance past a limit is refused by the limit's name") {
  const auto check_limit = [](const std::string& body, const std::string& message) {
    check_refusal([&] { load_text("a.xml", in_instance(body)); }, message);
  };
  const auto workload = [](const std::string& type, const std::string& tests) {
    return "<test-type id='t'>" + type + "</test-type><workload><tests type='t' " + tests +
           "/></workload>";
  };
  const std::string two = "<activity id='a' duration='1'/><activity id='b' duration='1'/>";
  check_limit(repeated_text("<machine>", 50'000) + repeated_text("</machine>", 50'000), "nested");
  check_limit(std::string(limits::xml_items, '<'), "limit of 2000000 tags and attributes");
  check_limit("<test-type id='" + std::string(1001, 'x') + "'/>", "limit of 1000 bytes");
  check_limit(workload(two, "count='100001'"), "200002 activities are above the limit of 200000");
  check_limit(workload(two, "count='99999999999999999999'"), "above the limit of 200000");
  check_limit(workload(two + repeated_text("<precedence from='a' to='b'/>", 21), "count='100000'"),
              "lags and precedences are above");

  const std::string far = two + "<lag from='a' to='b' max='-499999999999'/>";
  CHECK(load_text("a.xml", in_instance(workload(far, "count='2'"))).copies(0) == 2);
  check_limit(workload(far, "count='2' release='1'"), "the horizon");
  check_limit(workload(far + "<lag from='@start' to='a' min='1'/>", "count='2'"), "the horizon");

  std::string many;
  for (int n = 0; n <= limits::activities_per_type; ++n) {
    many += "<activity duration='1' id='" + std::to_string(n) + "'/>";
  }
  check_limit(workload(many, ""), "activities in one test type are above the limit of 2500");
}

}  // namespace
}  // namespace samsp::test
