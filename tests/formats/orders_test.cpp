#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

Run with_orders(const std::string& orders, std::vector<std::string> words = {"convert"}) {
  const Sandbox box;
  words.insert(words.end(),
               {source_path("instances/first.xml"), "--orders", box.write("o.csv", orders)});
  return run_samsp(words);
}

std::string latin1_as_utf16(const std::string& text) {
  std::string wide = "\xFF\xFE";
  for (const char byte : text) wide += {byte, '\0'};
  return wide;
}

TEST_CASE("orders as spreadsheets save them are the clean ones") {
  const Run clean = with_orders("sample,test,release,due\n007,glucose,0,90\né,sodium,30,\n");
  REQUIRE(contains(clean.out, R"(release="30")"));
  REQUIRE(contains(clean.out, R"(sample="007")"));
  const auto same = [&](const std::string& form) {
    const Run run = with_orders(form);
    INFO(form, run.err);
    CHECK(run.out == clean.out);
  };
  same("Sample;TEST;Release;Due\r\n007;glucose;0;1,5 min\r\n\xE9;Sodium;30,0;\r\n");
  same(
      "\xEF\xBB\xBFMonday's tests, ward 3;;;\n;;;\ndue;test;sample;arrival\n\n"
      "08:01:30;glucose;007;8:00\n;;;\n;sodium;é;08:00:30\n;;;\n");
  same("sep=|\nsample|test|release|due|patient\n007|glucose|0|90|Doe, J\né|sodium|30||x\n");
  same(
      "sample,test,arrival,due\n\"007\",glucose,2026-03-01 23:59:45,00:01:15\n"
      "é,sodium,2026-03-02 00:00:15\n");
  same(latin1_as_utf16(
      "sample\ttest\trelease\tdue\r\n007\tglucose\t0\t90 s\r\n\xE9\tsodium\t0.5 min\t\r\n"));
}

TEST_CASE("bad orders name the file, the line and the cause") {
  for (const auto& [orders, message] : std::vector<std::pair<std::string, std::string>>{
           {"test\nglucose\nglucoze\n", "o.csv:3: unknown test 'glucoze'; did you mean 'glucose'?"},
           {"sample,what\n1,glucose\n", "o.csv:1: no column is headed 'test'"},
           {"test,count\n,2\n", "o.csv:2: the order names no test"},
           {"test;count\nglucose;2,5\n", "o.csv:2: count"},
           {"test,due\nglucose,8:15\n", "no arrival is one"},
           {"test,arrival\nglucose,8:75\n", "is no time of day"},
           {"test,arrival,release\nglucose,1,2\n", "says the same as an earlier column"},
           {"", "o.csv"}}) {
    const Run run = with_orders(orders);
    INFO(run.err);
    CHECK(run.status == 2);
    CHECK(contains(run.err, message));
  }
  CHECK(contains(with_orders("test,ward\nglucose,3\n").err, "ignoring the column 'ward'"));
}

TEST_CASE("sample ids stay text in every output") {
  const Sandbox box;
  const auto written = [&](const std::string& name) {
    with_orders("sample,test\n007,glucose\n=2,glucose\n<b>,sodium\n",
                {"solve", "-o", box.path(name)});
    return contents(box.path(name));
  };
  CHECK(contains(written("r.json"), R"("sample": "007")"));
  CHECK(contains(written("r.csv"), R"(,"'=2")"));
  CHECK(contains(written("r.txt"), "=2"));
  const std::string page = written("r.html");
  CHECK(contains(page, "007"));
  CHECK(contains(page, "&lt;b&gt;"));
}

}  // namespace
}  // namespace samsp::test
