#include <doctest/doctest.h>

#include "formats/reading.hpp"
#include "harness/brute_force.hpp"
#include "harness/sandbox.hpp"

using namespace samsp;
using namespace samsp::test;

TEST_CASE("a job shop is read with or without the OR-Library's frame, and under its usual names") {
  const Instance framed = load_instance(sample_path("shop.jsp"));
  CHECK(framed.name == "small");
  CHECK(framed.types[0].activities.at(3).id == "2.2");
  CHECK(framed.resources.at(framed.types[0].activities.at(3).uses.at(0).resource).id == "M0");
  CHECK(brute_force_optimum(framed) == 6);
  for (const char* name : {"a.jss", "a.txt", "ft02"})
    CHECK(brute_force_optimum(load_text(name, "# A remark\n2 2\n1 3 2 2\n2 4 1 1\n")) == 6);
  check_faults("shop.jsp", {{"1 4 0 1", "1 4 2 1", ":9: job 2: there are 2 machines"},
                            {"1 4 0 1", "1 4 0 1\n 1 2 O 4", ":10: the instance is complete"},
                            {" 2 2\n", " 2 2x\n", ":7: the header"},
                            {"1 4 0 1", "1 4 0 1 7", ":9: job 2: a number is missing"},
                            {"1 4 0 1", "1 4 0 1\n 0 1 1 1", ":10: the instance is complete"}});
}

TEST_CASE("of several job shops in a file, one must be named") {
  const Sandbox sandbox;
  const auto file =
      sandbox.write("all.txt", "Two instances, of\n2 jobs or fewer\n" + sample_text("shop.jsp") +
                                   " instance tiny\n +++\n One job\n 1 1\n 0 9\n +++ EOF +++\n");
  CHECK(brute_force_optimum(load_instance(file, {.format = "jsp:tiny"})) == 9);
  CHECK(brute_force_optimum(load_instance(file, {.format = "jsp:small"})) == 6);
  check_refusal([&] { load_instance(file); }, "--format jsp:tiny");
  check_refusal([&] { load_instance(file, {.format = "jsp:tinny"}); }, "did you mean 'tiny'");
}

TEST_CASE("a flexible job shop may count its machines from 0, and end with set-up times") {
  const std::string jobs = "2 2\n1 1 0 3\n1 2 0 4 1 9\n";
  const Instance plain = load_text("a.fjs", jobs);
  CHECK(plain.resources.at(0).id == "M0");
  CHECK(brute_force_optimum(plain) == 7);
  const std::string unused = "1000000 1000000\n1000000 5\n";
  const Instance with_set_ups = load_text("a.fjs", jobs + "\n5 6\n1 5\n" + unused);
  CHECK(with_set_ups.resources.at(0).changeovers.size() == 2);
  CHECK(with_set_ups.resources.at(0).changeovers.at(1).from == "2.1");
  CHECK(with_set_ups.resources.at(0).changeovers.at(1).time == 1);
  CHECK(brute_force_optimum(with_set_ups) == 8);
  check_refusal([&] { load_text("a.fjs", jobs + "5 6\n1 5\n"); }, "is it truncated?");
  check_refusal([] { load_text("a.fjs", "1 2\n1 1 1 3\n0\n0\n"); }, "which machine each matrix");
}
