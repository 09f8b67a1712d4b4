#include "formats/csv.hpp"

#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

TEST_CASE("a CSV file is read as spreadsheets save it") {
  const Sandbox box;
  for (const char* text : {"a,\"b,\"\"c\"\n\n1,\n", "\xEF\xBB\xBF a ; \"b,\"\"c\"\r\n\r\n1;",
                           "a\tb,\"c\n\n1\t\n", "sep=|\na|b,\"c\n1|\n"}) {
    CAPTURE(text);
    const std::vector<SheetRow> rows = read_sheet(
        box.write("rows.csv", text), [](const SheetRow& row) { return row.cell(0) == "a"; });
    REQUIRE(rows.size() == 2);
    CHECK(rows[0].cells == std::vector<std::string>{"a", "b,\"c"});
    CHECK(rows[1].cells == std::vector<std::string>{"1", ""});
    CHECK(rows[1].origin.line == 3);
  }
  CHECK_THROWS_WITH(split_csv("a\n\"1\n2\n", "open.csv"), doctest::Contains("open.csv:2: "));
}

}  // namespace
}  // namespace samsp::test
