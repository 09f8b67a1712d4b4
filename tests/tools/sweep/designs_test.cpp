#include "tools/sweep/designs.hpp"

#include <doctest/doctest.h>

#include "campaign/shard.hpp"
#include "harness/sandbox.hpp"
#include "tools/sweep/rows.hpp"

namespace samsp::test {
namespace {

std::string plan_of(const std::vector<Variation>& variations) {
  std::string text;
  for (const Design& one : combinations_of(variations)) text += combination_text(one.set) + ";";
  return text;
}

TEST_CASE("--vary takes lists and ranges, and the last one changes fastest") {
  CHECK(plan_of({parse_variation("a=1,3..4"), parse_variation("b=c=-1, 0")}) ==
        "a=1 b=c=-1;a=1 b=c=0;a=3 b=c=-1;a=3 b=c=0;a=4 b=c=-1;a=4 b=c=0;");
  CHECK(plan_of({parse_variation("a=10..35:10,2..1")}) == "a=10;a=20;a=30;a=2;a=1;");
}

TEST_CASE("a bad plan is refused") {
  for (const char* text : {"a", "=1", "a=", "a=1,", "a=1.5", "a=1..", "a=1..3:0", "a=0..10000",
                           "a=-9223372036854775807..9223372036854775807"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_variation(text), InputError);
  }
  CHECK_THROWS_WITH(plan_of({parse_variation("a=1"), parse_variation("a=2")}),
                    "'a' is varied twice");
  CHECK_THROWS_AS(plan_of({parse_variation("a=0..100"), parse_variation("b=0..100")}), InputError);
  for (const char* text : {"1", "0/2", "3/2", "1/", "/", "1/2x", "-1/-1", "1/99999999999"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_shard(text), InputError);
  }
}

TEST_CASE("--rows gives whole assignments") {
  const Sandbox box;
  const auto rows = [&](const std::string& text) {
    return read_variation(box.write("r.csv", text));
  };
  CHECK(plan_of({rows("a,b\n1,2\n,\n,3\n,\n")}) == "a=1 b=2;as given;b=3;");
  CHECK(plan_of({rows(",a,b,,\n,1,2,,\n")}) == "a=1 b=2;");
  CHECK_THROWS_WITH(rows("a,\n1,2\n"), doctest::Contains("r.csv:2: column 2 has no heading"));
  CHECK_THROWS_WITH(rows("a,b\n1,2\n1,x\n"), doctest::Contains("r.csv:3: 'b'"));
  CHECK_THROWS_WITH(rows("a,b\n1\n"), doctest::Contains("r.csv:2: expected 2 cells"));
  CHECK_THROWS_WITH(rows("a,a\n1,2\n"), doctest::Contains("r.csv:1: 'a' stands twice"));
  CHECK_THROWS_AS(rows("a\n"), InputError);
}

}  // namespace
}  // namespace samsp::test
