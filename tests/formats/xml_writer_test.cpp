#include "formats/xml_writer.hpp"

#include "formats/reading.hpp"
#include "formats/xml_grammar.hpp"
#include "harness/random_instance.hpp"
#include "harness/table.hpp"

namespace samsp::test {
namespace {

std::vector<std::string> instances_under(const std::filesystem::path& folder) {
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (contains(" .xml .sm .sch .SCH .rcp ", " " + entry.path().extension().string() + " ")) {
      files.push_back(entry.path());
    }
  }
  return files;
}

std::vector<std::string> shipped_instances() {
  std::vector<std::string> files;
  for (const char* folder : {"instances", "tests/cases", "tests/formats/samples"}) {
    for (const std::string& file : instances_under(source_path(folder))) files.push_back(file);
  }
  return files;
}

void check_reads_back(const Instance& instance, const References& references = {}) {
  const Instance again = load_text("again.xml", instance_xml(instance, references));
  CHECK(outline(again) == outline(instance));
  CHECK(again.time_unit == instance.time_unit);
  CHECK((again.name == instance.name || instance.name.empty()));
}

Run against_schema(const std::string& files) {
  return run_shell("xmllint --noout --schema " + shell_quoted(source_path("instances/samsp.xsd")) +
                   " " + files);
}

TEST_CASE("written XML reads back to the same instance") {
  for (const std::string& file : shipped_instances()) {
    CAPTURE(file);
    References references;
    const Instance instance = load_instance(file, {}, references);
    check_reads_back(instance, references);
  }
  for (std::uint64_t seed = 0; seed < 100; ++seed) check_reads_back(random_instance(seed));
}

TEST_CASE("every public project file loads, and converts to the same instance" *
          doctest::test_suite("shared") *
          doctest::skip(!std::filesystem::exists(source_path("../shared/public")))) {
  std::vector<std::string> files;
  for (const std::string table : {"expected.csv", "large.csv"}) {
    const std::vector<SheetRow> rows = read_csv(source_path("../shared/public/" + table));
    for (auto row = rows.begin() + 1; row != rows.end(); ++row)
      files.push_back(source_path("../shared/public/" + row->cells[0]));
  }
  for (const char* folder : {"wrapped-lines", "laboratories"}) {
    for (const std::string& file : instances_under(source_path("../shared/public") / folder))
      files.push_back(file);
  }
  CHECK(files.size() >= 333);
  for (const std::string& file : files) {
    CAPTURE(file);
    check_reads_back(load_instance(file));
  }
}

TEST_CASE("convert applies --set, and keeps parameters usable") {
  const Run run = run_samsp({"convert", sample_path("everything.xml"), "--set", "hot=8"});
  REQUIRE(run.status == 0);
  CHECK(outline(load_text("a.xml", run.out, {{{"move", 6}}})) ==
        outline(load_instance(sample_path("everything.xml"), {{{"hot", 8}, {"move", 6}}})));
  CHECK(load_text("a.xml", run.out, {{{"n", 5}}}).copies(0) == 6);
}

TEST_CASE("convert does not overwrite an included file") {
  const Sandbox box;
  const std::string part = box.write("part.xml", "<instance/>");
  const std::string whole = box.write("a.xml", "<instance><include href='part.xml'/></instance>");
  CHECK(run_samsp({"convert", whole, "-o", part}).status == 2);
  CHECK(contents(part) == "<instance/>");
}

TEST_CASE("the schema accepts what we ship and write, and refuses faults" *
          doctest::skip(run_shell("command -v xmllint").status != 0)) {
  const Sandbox box;
  std::string files;
  for (const std::string& file : shipped_instances()) {
    if (file.ends_with(".xml")) files += shell_quoted(file) + " ";
    const std::string name = std::to_string(files.size()) + ".xml";
    files += shell_quoted(box.write(name, instance_xml(load_instance(file)))) + " ";
  }
  const Run run = against_schema(files);
  CHECK_MESSAGE(run.status == 0, run.err);

  for (const char* fault : {"capacty='4'", "capacity='3.5'", "capacity='-1'"}) {
    const std::string text = edited(sample_text("everything.xml"), "capacity=\"4\"", fault);
    CHECK(contains(against_schema(shell_quoted(box.write("bad.xml", text))).err, "bad.xml:13:"));
  }
}

TEST_CASE("the schema and the manual name every element and attribute") {
  const std::string schema = contents(source_path("instances/samsp.xsd"));
  const std::string manual = contents(source_path("docs/reference/format.md"));
  for (const auto& [tag, rule] : xml_grammar()) {
    for (const auto& names : {std::vector{tag}, rule.required, rule.optional}) {
      for (const std::string& name : names) {
        CAPTURE(name);
        CHECK(contains(schema, "name=\"" + name + "\""));
        CHECK(contains(manual, "`" + name + "`"));
      }
    }
  }
}

}  // namespace
}  // namespace samsp::test
