#include "formula/reply.hpp"

#include <doctest/doctest.h>

#include "harness/fake_solver.hpp"
#include "support/errors.hpp"

namespace samsp::test {
namespace {

std::string reply_error(const std::string& text) {
  return message_of<InputError>([&] { parse_reply(text, "reply"); });
}

TEST_CASE("values are read from get-value and from each solver's get-model") {
  for (const char* text : {
           "sat\n((x 3)\n (|a b| (- 2)) (b true))\n",
           "success\r\nsat\r\n; a comment\r\n((x 3) (|a b| -2))",
           "sat\n(= x 3)\n(= b true)\n(= |a b| (- 2))\n",
           ("sat\n(\n (define-fun x () Int\n 3)\n (define-fun |a b| () Int (- 2))\n"
            " (define-fun f ((y Int)) Int 7) (define-fun b () Bool (<= x 4)))"),
           "sat\n(model (define-fun x () Int 3) (define-fun |a b| () Int (- 2)))",
           "sat\n(error \"no core\")\n((x 3))\n((|a b| (- 2)))\n(:conflicts 4)",
       }) {
    CAPTURE(text);
    Reply reply = parse_reply(text, "reply");
    CHECK(reply.verdict == Verdict::sat);
    const bool gives_b = std::string_view(text).find("b true") != std::string_view::npos;
    CHECK(reply.values["b"] == (gives_b ? 1 : 0));
    reply.values.erase("b");
    CHECK(reply.values == Values{{"x", 3}, {"a b", -2}});
  }
}

TEST_CASE("a value that is no integer is never rounded to one") {
  CHECK(
      parse_reply("sat ((x 3.5) (y (/ 1 2)) (z 1e3) (w (- (- 2))) (v (- -2)))", "").values.empty());
}

TEST_CASE("after unsat, an error is harmless and a list is the core") {
  const Reply reply =
      parse_reply("unsat\n(error \"no \"\"model\"\" (\n here\")\n(a |b c|)\n(:time 3)", "");
  CHECK(reply.verdict == Verdict::unsat);
  CHECK(reply.core == std::vector<std::string>{"a", "b c"});
}

TEST_CASE("values after unknown are not read") {
  const Reply reply = parse_reply("unknown\n((x 0))", "");
  CHECK(reply.verdict == Verdict::unknown);
  CHECK(reply.values.empty());
}

TEST_CASE("a faulty reply is refused with its line and cause") {
  const std::pair<std::string, std::string> faults[] = {
      {"", "reply: there is no verdict"},
      {"\n(error \"bad\")\nsat", "reply:2: an error precedes the verdict"},
      {"unsupported\nunsat", "reply:1: expected sat, unsat or unknown, found 'unsupported'"},
      {"unsatisfactory", "found 'unsatisfactory'"},
      {"\"unsat\"", "expected sat"},
      {"unsat\nsat", "reply:2: 'sat' follows the verdict"},
      {"sat\n((x 3)\n(y 4", "reply:3: a '(' is never closed"},
      {"sat\n((|x 3))", "reply:2: a '|' is never closed"},
      {"sat\n)", "reply:2: a ')' closes nothing"},
      {"sat\n((x 9223372036854775808))", "is out of range"},
      {"sat\n((x 1) (x 2))", "'x' is given two values"},
      {"sat\n" + std::string(100000, '('), "deeper than the limit"},
  };
  for (const auto& fault : faults) {
    CAPTURE(fault.second);
    CHECK(contains(reply_error(fault.first), fault.second));
  }
}

}  // namespace
}  // namespace samsp::test
