#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

std::string said_about(const std::string& body) {
  const Sandbox box;
  const Run run = run_samsp(
      {"info", box.write("i.xml", "<instance>" + body +
                                      "<workload><tests type='t'/></workload></instance>")});
  REQUIRE_MESSAGE(run.status == 0, run.err);
  return run.err;
}

TEST_CASE("solve and info warn of the usual slips, with file and line") {
  for (const char* command : {"solve", "info"}) {
    const std::string filled =
        run_samsp({command, source_path("tests/cases/faults/no-vacate.xml")}).err;
    CHECK(
        contains(filled, "warning: " + source_path("tests/cases/faults/no-vacate.xml:").string()));
    CHECK(contains(filled, "storage 'incubator', and nothing empties it"));
    CHECK(contains(run_samsp({command, source_path("tests/cases/faults/no-precedence.xml")}).err,
                   "no <precedence> or <lag> connects"));
  }
  const std::string unused = said_about(
      "\n<parameter id='p' value='1'/>\n<machine><resource id='r'/></machine><test-type "
      "id='t'><activity id='a' duration='1'/></test-type>");
  CHECK(contains(unused, "i.xml:2: nothing uses parameter 'p'"));
  CHECK(contains(unused, "i.xml:3: no activity has a <use> of resource 'r'"));
}

TEST_CASE("what is meant gets no warning") {
  const std::string fills =
      "<test-type id='t'><activity id='a' duration='1'><occupy "
      "storage='s'/></activity></test-type>";
  const std::string storage = "<machine><storage id='s' capacity='2'/></machine>";
  CHECK(contains(said_about(storage + fills), "warning:"));
  CHECK(said_about("<machine><storage id='s' capacity='2' minimum='none'/></machine>" + fills)
            .empty());
  CHECK(said_about(storage + fills +
                   "<test-type id='u'><activity id='a' duration='1'><vacate "
                   "storage='s'/></activity></test-type>")
            .empty());
  CHECK(said_about(storage +
                   "<test-type id='t'><activity id='a'><mode id='x' duration='1'><occupy "
                   "storage='s'/></mode><mode id='y' duration='2'/></activity></test-type>")
            .empty());
  for (const char* file : {"instances/first.xml", "instances/immunoassay.xml",
                           "instances/paper/t1-5.xml", "tests/cases/faults/six-tests.xml"})
    CHECK(run_samsp({"info", source_path(file)}).err.empty());
}

}  // namespace
}  // namespace samsp::test
