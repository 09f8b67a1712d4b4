#include "formats/integer.hpp"

#include "formats/reading.hpp"

namespace samsp::test {
namespace {

TEST_CASE("an integer is read in each form that has one meaning") {
  for (const char* text : {"3", " 3\t", "+3", "003", "3.", "3.0", "3.0000", "\u00A03"}) {
    CHECK(parse_integer(text, {}, "n", {}) == 3);
  }
  CHECK(parse_integer("\u22123", {}, "n", {}) == -3);
  CHECK(parse_integer("0.000", {}, "n", {}) == 0);
  CHECK(parse_integer("1500.000", {}, "n", {}) == 1500);
  CHECK(parse_integer("-9223372036854775807", {}, "n", {}) == -INT64_MAX);
}

TEST_CASE("any other number is refused") {
  for (const char* text : {"", "-", ".", "3.5", "1e3", "0x10", "3s", "1 000", "--3", "3.0.0"}) {
    check_refusal([&] { parse_integer(text, {}, "n", {}); }, "is not an integer");
  }
  check_refusal([] { parse_integer("1,000", {}, "n", {}); }, "holds a comma");
  check_refusal([] { parse_integer("1.000", {}, "n", {}); }, "is ambiguous");
  check_refusal([] { parse_integer("9223372036854775808", {}, "n", {}); }, "above the limit");
  check_refusal([] { parse_integer("-9223372036854775808", {}, "n", {}); }, "must be at least");
}

}  // namespace
}  // namespace samsp::test
