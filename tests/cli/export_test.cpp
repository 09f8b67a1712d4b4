// A whole laboratory's export: its sheets, one analyser's share, its days and its housekeeping.
#include <set>

#include "harness/defaults.hpp"
#include "harness/table.hpp"
#include "support/text.hpp"

namespace samsp::test {
namespace {

struct Sheets : Desk {
  Sheets() : Desk("sheets") {}

  /// "release=600 due=3600; ...", as `convert` writes the rows; or else the message.
  std::string reading(const std::string& words, const std::string& instance = "first.xml") const {
    const Run done = run("convert " + instance + " --orders " + words);
    if (done.status != 0) return done.err;
    box.write("converted.xml", done.out);
    return shell(
               R"(sed -n 's/ *<tests type="[a-z]*" count="1" *\(.*\) *\/>/\1/p' converted.xml | tr -d '"\n' | sed 's/ $//')")
        .out;
  }
  std::string reading_of(const std::string& csv, const std::string& words = "") const {
    box.write("o.csv", csv);
    return reading("o.csv " + words);
  }
};

TEST_CASE_FIXTURE(Sheets, "each sheet is read rightly, or refused at its cell") {
  const std::vector<SheetRow> rows = read_csv(box.path("expected.csv"));
  REQUIRE(rows.size() == 16);
  const std::set<std::string> refused{"uncalculated.xlsx", "error-cells.xlsx", "placeholder.csv",
                                      "due-at-midnight.xlsx", "day-serials.xlsx"};
  for (const SheetRow& row : std::span(rows).subspan(1)) {
    const std::string found = reading(row.cell(0));
    INFO(row.cell(0), ": ", found);
    if (refused.contains(row.cell(0)))
      CHECK((row.cell(2) == "yes" && contains(found, "samsp: " + row.cell(0) + ":")));
    else
      CHECK(found == trimmed(replaced(replaced(row.cell(1), "release=0", ""), ";", "")));
  }
}

TEST_CASE("every public workbook opens" * doctest::test_suite("shared") *
          doctest::skip(!std::filesystem::exists(source_path("../shared/public")))) {
  int count = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(source_path("../shared/public/workbooks"))) {
    const Run run =
        run_samsp({"info", source_path("instances/first.xml"), "--orders", file.path()});
    CHECK_MESSAGE(contains(run.err, "no column is headed 'test'"), run.err);
    ++count;
  }
  CHECK(count == 8);
}

TEST_CASE("a hospital's quarter needs eight positions" * doctest::test_suite("shared") *
          doctest::skip(!std::filesystem::exists(source_path("../shared/public")))) {
  const nlohmann::json sweep = Desk("quarter").json(
      "sweep analyser.xml --orders " +
      shell_quoted(source_path("../shared/public/orders/orders_data_set.xlsx")) +
      " --skip-unknown --where 'order_status_c_descr!=Canceled' --column test=proc_code --column "
      "arrival=order_time "
      "--column sample=patient_id --search first-come --vary near=6,8 --cost near=150 --target "
      "p90=25min --on-days 95%");
  CHECK(sweep["target"]["run"] == 1);
  CHECK(sweep["runs"][0]["days_met"] == 52);
  CHECK(sweep["runs"][1]["days_met"] == 67);
  CHECK(sweep["runs"][1]["days"].size() == 69);
  CHECK(sweep["runs"][1]["figures"]["tests"] == 7206);
}

TEST_CASE_FIXTURE(Sheets, "any other form of date needs --date-format") {
  const std::string sas = "test,arrival\nglucose,04MAR2025:08:00:00\nglucose,04MAR2025:08:10:00\n";
  CHECK(contains(reading_of(sas), "--date-format"));
  CHECK(reading_of(sas, "--date-format %d%b%Y:%H:%M:%S") == "release=600");
  const std::string unix_times = "test,arrival\nglucose,1741075200\nglucose,1741075800\n";
  CHECK(contains(reading_of(unix_times),
                 "o.csv:2: arrival: '1741075200' is a number that looks like a date"));
  CHECK(reading_of(unix_times, "--date-format %s") == "release=600");
  CHECK(reading_of("test,arrival\nglucose,4.3.25 7:59:59.5 PM\nglucose,4.3.25 8:10:00.0 PM\n",
                   "--date-format '%d.%m.%y %I:%M:%S.%f %p'") == "release=600");
  const std::string years = "test,arrival\nglucose,2025-01-01\nglucose,2026-01-01\n";
  CHECK(contains(reading_of(years), "over 300 days"));
  CHECK(reading_of(years, "--date-format %F") == "release=31536000");
  CHECK(contains(reading_of("test,arrival,due\nglucose,2026-01-01 08:00,9999-12-31\n"),
                 "300 days from '9999-12-31'"));
  CHECK(reading_of("test,due\nglucose,43200\n") == "due=43200");
}

TEST_CASE_FIXTURE(Sheets, "a cell that does not have the form of --date-format is refused") {
  for (const auto& [cell, pattern] : {std::pair("03.04.2026 08:00:00", "%m.%d.%Y %H:%M"),
                                      {"03/13/2026 08:00", "%d/%m/%Y %H:%M"},
                                      {"13032026", "%m%d%Y"},
                                      {"130", "%H%M"},
                                      {"1032026", "%d%m%Y"},
                                      {"1773388800000", "%s"}})
    CHECK(contains(reading_of(fmt::format("test,arrival\nglucose,{}\n", cell),
                              fmt::format("--date-format '{}'", pattern)),
                   "does not have the form"));
  const auto two = [&](const char* first, const char* second, const char* pattern) {
    return reading_of(fmt::format("test,arrival\nglucose,{}\nglucose,{}\n", first, second),
                      fmt::format("--date-format '{}'", pattern));
  };
  CHECK(two("2026-03-04T08:00", "2026-04-04T08:00", "%Y-%d-%mT%H:%M") == "release=86400");
  CHECK(two("11:00 AM", "01:00 PM", "%H:%M %p") == "release=7200");
  CHECK(contains(two("31/12 23:00", "01/01 01:00", "%d/%m %H:%M"), "over 300 days"));
}

TEST_CASE_FIXTURE(Sheets, "what may be misread is refused at its line") {
  for (const char* csv :
       {"test,arrival,comment\nglucose,08:00,\"urgent\" said ward\nsodium,08:10,\"see note\"\n",
        "test,arrival\nglucose,130326\nglucose,140326\n", "test,arrival\nglucose,08:00 PDT-07\n",
        "test\n\"glucose, urine\"\nurea\n"})
    CHECK_MESSAGE(contains(reading_of(csv, "--skip-unknown"), "samsp: o.csv:2: "),
                  std::string(csv));
  CHECK(contains(reading_of("test,Received Date,Received Time\nglucose,2026-03-13,15\n"),
                 "o.csv:1: both"));
}

TEST_CASE_FIXTURE(Sheets, "a date without a time keeps its offset in the origin") {
  box.write("o.csv", "test,arrival\nglucose,20260313-0500\n");
  CHECK(json("solve first.xml --orders o.csv").at("origin") == "2026-03-13T00:00:00-05:00");
}

TEST_CASE_FIXTURE(Sheets, "control characters do not change the encoding") {
  for (const char* rest : {",\x1d\n", ",\n\x1a"}) {
    for (const char* name : {"M\xfcller", "Müller"})
      CHECK(reading_of(std::string("test,sample,x\nglucose,") + name + rest) == "sample=Müller");
  }
  CHECK(reading_of("test,sample\nglucose,a\x85\n") == "sample=a…");
}

TEST_CASE_FIXTURE(Sheets, "a time zone sees summer time") {
  const std::string night = "test,arrival\nglucose,2026-03-29 01:55\nglucose,2026-03-29 03:05\n";
  CHECK(reading_of(night, "--time-zone Europe/Berlin") == "release=600");
  CHECK(contains(reading_of(night, "--time-zone Berlin"), "such as Europe/Berlin"));
  CHECK(
      contains(reading_of("test,arrival\nglucose,2026-10-25 02:30\n", "--time-zone Europe/Berlin"),
               "repeated"));
  CHECK(contains(
      reading_of("test,arrival\nglucose,2026-03-01 08:00 CST\nglucose,2026-03-01 08:00Z\n"),
      "China"));
}

TEST_CASE_FIXTURE(Sheets, "--where keeps rows by words and by days") {
  const std::string csv =
      "sample,test,arrival,state\nA,glucose,13.03.2026 08:00,Done\nB,glucose,14.03.2026 "
      "08:00,Canceled\n"
      "C,glucose,15.03.2026 08:00,\"Sent, late\"\nD,glucose,,Done\n";
  CHECK(contains(reading_of(csv), "o.csv:5: the order has no arrival"));
  CHECK(reading_of(csv, "--where arrival=2026-03-14") == "sample=B");
  CHECK(reading_of(csv, "--where arrival=2026-03-14..2026-03-20 --where 'STATE!=canceled'") ==
        "sample=C");
  CHECK(reading_of(csv, "--where arrival!= --where state=Done,Canceled") ==
        "sample=A release=86400 sample=B");
  CHECK(reading_of(csv, "--where 'state=Sent, late'") == "sample=C");
  CHECK(contains(run("convert first.xml --orders o.csv --where 'state!=Cancelled'").err,
                 "did you mean 'Canceled'"));
  CHECK(reading_of(csv + "E,glucose,NULL,Canceled\n",
                   "--where arrival=2026-03-13..2026-03-14 --where state!=Canceled") == "sample=A");
  for (const char* range :
       {"2026-03-14..", "2026-03-15..2026-03-14", "'2026-03-14 09:00..2026-03-15'"})
    CHECK(contains(reading_of(csv, std::string("--where arrival!=") + range), "whole days"));
  CHECK(contains(reading_of(csv + "E,glucose,,#N/A\n", "--where state!=Canceled"), "o.csv:6"));
  CHECK(contains(reading_of(csv, "--where state=lost"), "no order is left"));
}

TEST_CASE_FIXTURE(Sheets, "codes call for tests, and unknown ones are left out only on request") {
  box.write("m.xml",
            R"(<instance><test-type id="a" codes="X PANEL PANEL"/><test-type id="b" like="a"/>
                        <test-type id="c" codes="PANEL"/></instance>)");
  box.write("o.csv", "test\nx\nPANEL\nCBC\nCBC\n\"b; A1C\"\n");
  CHECK(contains(reading("o.csv", "m.xml"), "o.csv:4: unknown test 'CBC'"));
  const Run done = shell(
      "samsp convert m.xml --orders o.csv --skip-unknown | grep -o 'tests type=\".' | cut -c13 | "
      "xargs");
  CHECK(done.out == "a a a c b\n");
  CHECK(contains(done.err, "3 orders of 2 unknown tests; the commonest: 'CBC' (2), 'A1C' (1)"));
}

TEST_CASE_FIXTURE(Sheets,
                  "each day has its figures, and a target may have to hold on a share of them") {
  box.write("o.csv",
            "test,count,arrival\nglucose,1,2026-03-02 08:00\nglucose,1,2026-03-02 09:00\n"
            "glucose,2,2026-03-03 23:59:50\nglucose,1,2026-03-05 00:00\n");
  const std::string words = "first.xml --orders o.csv --search first-come";
  const nlohmann::json days = json("solve " + words + " --set incubator=1")["days"];
  REQUIRE(days.size() == 3);
  CHECK(days[1]["date"] == "2026-03-03");
  CHECK(days[1]["tests"] == 2);
  CHECK(days[1]["max"] == 38);
  CHECK(days[2]["p90"] == 19);
  const std::string sweep =
      "sweep " + words + " --vary incubator=1,2 --cost incubator=1 --target max=30s --on-days ";
  CHECK(json(sweep + "66%")["target"]["run"] == 0);
  const nlohmann::json all = json(sweep + "67% -o runs --report page.html");
  CHECK(all["target"]["run"] == 1);
  CHECK(all["runs"][0]["days_met"] == 2);
  CHECK(json("merge runs")["target"] == all["target"]);
  const std::string choice = " --search first-come --vary arm=1,2 --cost arm=1 --on-days 50% ";
  CHECK(contains(refusal("sweep first.xml --target p90=1h" + choice), "arrivals have dates"));
  box.write("u.csv",
            "test,arrival,weight\nglucose,2026-03-02 08:00,9\nglucose,2026-03-03 08:00,1\n");
  CHECK(json("sweep first.xml --orders u.csv --target urgent_p90=1s" + choice)["target"]["run"]
            .is_null());
  CHECK(contains(contents(box.path("page.html")), "incubator=1, 3 Mar: 38 s"));
  run("solve " + words + " -o day.html");
  CHECK(contains(contents(box.path("day.html")), "By resource: 2 Mar, the busiest day"));
}

struct Reagent : Desk {
  Reagent() : Desk("quarter") {}

  static std::vector<int> starts(const nlohmann::json& result, const std::string& type) {
    std::vector<int> all;
    for (const nlohmann::json& entry : result["schedule"]) {
      if (entry["type"] == type) all.push_back(entry["start"]);
    }
    std::ranges::sort(all);
    return all;
  }
};

TEST_CASE_FIXTURE(Reagent, "controls recur, and refills come as needed") {
  const nlohmann::json best = json("solve reagent.xml --orders reagent.csv --objective turnaround");
  CHECK(best["status"] == "optimal");
  CHECK(best["value"] == 5);
  CHECK(starts(best, "reload").size() == 1);
  CHECK(starts(best, "control").size() == 2);
  CHECK(
      contains(run("convert reagent.xml --orders reagent.csv").out, R"(release="30" weight="0")"));
  CHECK(contains(run("convert reagent.xml").out, R"(every="25")"));
  run("convert reagent.xml --orders reagent.csv -o whole.xml");
  CHECK(json("solve whole.xml")["fingerprint"] == best["fingerprint"]);
  for (const auto& [tests, reloads] : {std::pair(3, 0), {4, 1}, {6, 1}, {7, 2}})
    CHECK(starts(json("solve reagent.xml --set assay=" + std::to_string(tests)), "reload").size() ==
          reloads);
  box.write("big.xml",
            replaced(contents(box.path("reagent.xml")), R"(amount="3")", R"(amount="4")"));
  CHECK(contains(refusal("solve big.xml --set assay=4"), "may not fit"));
}

TEST_CASE_FIXTURE(Reagent,
                  "a controller refills when the next test would run short, and no sooner") {
  shell(
      "head -n 4 reagent.csv >three.csv; (cat reagent.csv; echo assay,08:50; echo assay,09:00) "
      ">seven.csv");
  for (const std::string rule : {"first-come", "online"}) {
    const std::string words =
        "solve reagent.xml --objective turnaround --search " + rule + " --orders ";
    CHECK(starts(json(words + "three.csv"), "reload").empty());
    // A dose leaves the pack as it ends, so a plan may begin the refill only then.
    const int late = rule == "online" ? 1 : 0;
    CHECK(starts(json(words + "seven.csv"), "reload") == std::vector{30 + late, 60 + late});
  }
}

TEST_CASE_FIXTURE(Reagent, "a replan counts the reagent that history has used") {
  box.write("early.csv",
            "sample,test,arrival\nA,assay,08:00\nB,assay,08:01\nC,assay,08:02\nD,assay,08:10\n");
  box.write("late.csv", "sample,test,arrival\nE,assay,08:40\nF,assay,08:40\nG,assay,08:41\n");
  run("solve reagent.xml --orders early.csv -o plan.json");
  run("solve reagent.xml --orders late.csv --from plan.json --now 08:35 -o replan.json");
  CHECK(starts(nlohmann::json::parse(contents(box.path("replan.json"))), "reload").size() == 2);
  CHECK(run("check reagent.xml replan.json --orders late.csv").status == 0);
}

}  // namespace
}  // namespace samsp::test
