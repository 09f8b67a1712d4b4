// Orders as a laboratory system exports them.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <zip.h>

#include "formats/load.hpp"
#include "formats/xlsx_number.hpp"
#include "harness/day.hpp"
#include "support/text.hpp"

namespace samsp::test {
namespace {

/// "A:0:0..600*10": each entry's sample, type, release, due time or deadline, and weight. Or else
/// the error.
std::string workload_in(const std::string& file, OrderOptions orders = {},
                        const std::string& time_zero = "") {
  orders.file = file;
  try {
    std::string text;
    for (const Tests& tests :
         load_instance(day_case("bench.xml"), {.orders = orders, .time_zero = time_zero})
             .workload) {
      const std::optional<Time> end = tests.due ? tests.due : tests.deadline;
      text += fmt::format("{}{}:{}:{}{}{}", text.empty() ? "" : " ", tests.sample, tests.type,
                          tests.release, end ? fmt::format("..{}", *end) : "",
                          tests.weight == 1 ? "" : fmt::format("*{}", tests.weight));
    }
    return text;
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string workload_of(const std::string& csv, const OrderOptions& orders = {},
                        const std::string& time_zero = "") {
  return workload_in(Sandbox().write("o.csv", csv), orders, time_zero);
}

/// The releases, or else the error.
std::string arrivals(const std::vector<std::string>& cells, const std::string& time_zero = "") {
  std::string csv = "test|arrival\n";
  for (const std::string& cell : cells) csv += "glucose|" + cell + "\n";
  return replaced(workload_of(csv, {}, time_zero), ":0:", "");
}

TEST_CASE("an export is read as it is, from CSV and from .xlsx") {
  for (const char* name : {"export.csv", "export.xlsx"}) {
    CHECK(workload_in(day_case(name)) == "A:0:0 A:1:0 B:0:600..1500*10");
    const Run run = on_bench("solve", day_case(name), {"--json", "--objective=makespan"});
    CHECK(json_of(run)["status"] == "optimal");
    CHECK(json_of(run)["makespan"] == 920);
    CHECK(json_of(run)["origin"] == "2026-03-13T23:55:00");
    CHECK(contains(run.err, "taking 'Test Name' as test, 'Specimen ID' as sample, 'Received' as"));
    CHECK(contains(run.err, ":3: the objective makespan ignores due times"));
    CHECK(contains(run.err, ":3: the objective makespan ignores weights"));
    CHECK(!contains(on_bench("solve", day_case(name), {"--objective=tardiness"}).err, "warning"));
  }
}

TEST_CASE("a date alone is its day's start as an arrival, and its end as a deadline") {
  CHECK(json_of(on_bench("solve", day_case("date-only.csv"), {"--json"}))["makespan"] == 3920);
  CHECK(workload_in(day_case("date-only.csv")) == "A:0:0..144000 B:0:3600..144000");
  CHECK(arrivals({"2026-03-01", "2026-03-01 00:10"}) == "0 600");
}

TEST_CASE("every form of a date and a time gives the same ten minutes") {
  for (const std::vector<std::string>& cells : std::vector<std::vector<std::string>>{
           {"13/03/2026 23:55", "14/03/2026 0:05"},
           {"3/12/26 11:55 PM", "3/13/26 12:05 AM"},
           {"03/04/2026 08:00", "03/04/2026 08:10"},
           {"03.04.2026 23.55", "04.04.2026 00.05"},
           {"13-03-26 23:55", "14-03-26 00:05"},
           {"26/03/13 23:55", "26/03/14 00:05"},
           {"2026/3/1 8:00:00", "2026/3/1 8:10:00.000"},
           {"01-MAR-26 11:55\u202Fpm", "02-MAR-26 12:05 a.m."},
           {"1 March 2026 23:55", "Mar 2, 2026, 00:05"},
           {"2026-03-01T08:00:00Z", "2026-03-01T03:10-05:00"},
           {"2026-03-29T01:55:00+01:00", "2026-03-29 03:05:00 +0200"},
           {"202603010855", "202603010905"},
           {"20260301T235500", "20260302000500"},
           {"2026-03-29 01:55 CET", "2026-03-29 03:05 CEST"},
           {"2026-03-01T08:00:00.123Z", "2026-03-01T08:10:00.456Z"},
           {"8 AM", "8:10 am"},
           {"23:55", "24:05"},
           {"0", "600"},
           {"0.00", "600.00"}})
    CHECK_MESSAGE(arrivals(cells) == "0 600", cells[0]);
  CHECK(arrivals({"855", "905"}) == "855 905");
  CHECK(arrivals({"0855", "0875"}) == "855 875");
  CHECK(arrivals({"1,200", "1,250,000"}) == "1200 1250000");
  CHECK(arrivals({"00:01", "06:00", "12:00", "18:00", "23:59"}).ends_with(" 86280"));
  CHECK(arrivals({"12:00", "00:01", "18:00", "19:00", "08:00", "23:59"}).ends_with(" 86280"));
}

TEST_CASE("two readings are an error that names both") {
  for (const auto& [cells, message] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"8.00", "9.00"}, ":2: arrival: '8.00' may be the time of day 08:00, or 8 units"},
           {{"1015", "0855"}, ":3: arrival: '0855' may be the time of day 08:55, or 855 units"},
           {{"03/04/2026 8:00", "04/04/2026 8:00"}, "2026-04-03 (day-first) or 2026-03-04 (month"},
           {{"23:55", "00:05"}, "give the arrivals their dates"},
           {{"00:05", "23:55"}, "give the arrivals their dates"},
           {{"14:00", "19:00", "2:00"}, "give the arrivals their dates"},
           {{"0855", "2430"}, "may be the time of day 08:55"},
           {{"13-03"}, "is no time of day, nor a date"},
           {{"2603130855"}, "looks like a date"},
           {{"130320262355"}, "--date-format"},
           {{"20:00", "7:00"}, "give the arrivals their dates"},
           {{"8:00", "16:00", "23:00", "1:00", "7:30"},
            ":5: arrival: '1:00' may be before '23:00'"},
           {{"13/03/2026", "03/14/2026"}, ":3: arrival: '03/14/2026' has day and month in another"},
           {{"2026-03-01T08:00Z", "2026-03-01 08:00"}, "some arrivals have an offset"},
           {{"2026-02-30"}, "is no time of day, nor a date"},
           {{"202613010855"}, "looks like a date"},
           {{"46094.375"}, "count of days"},
           {{"2026-03"}, "is no time of day, nor a date"},
           {{"08:00-09:00"}, "is no time of day, nor a date"}}) {
    const std::string error = arrivals(cells);
    CHECK_MESSAGE(contains(error, message), error);
  }
  CHECK(contains(workload_in(day_case("midnight.csv")), "midnight.csv:3: Arrival: '00:05' may be"));
  CHECK(contains(workload_in(day_case("hhmm.csv")), "08:55, or 855"));
  CHECK(contains(workload_of("test,count\nglucose,2026-03-01\n"), "is a date"));
}

TEST_CASE("other columns, an option or an earlier time 0 settle the order of day and month") {
  const std::string open = "test,arrival,due\nglucose,03/04/2026 0:00,04/04/2026 0:00\n";
  CHECK(workload_of(open, {.dates = {DateOrder::day_first}}) == ":0:0..86400");
  CHECK(workload_of(open, {.dates = {DateOrder::month_first}}) == ":0:0..2678400");
  CHECK(workload_of(open + "glucose,03/04/2026 0:00,13/04/2026\n").starts_with(":0:0..86400 "));
  CHECK(arrivals({"01/05/2026 00:05"}, "2026-04-30T23:55:00") == "600");
  CHECK(arrivals({"13/04/2026 00:05"}, "12/04/2026 23:55") == "600");
  CHECK(arrivals({"2026-04-13 00:05"}, "23:55:00") == "600");
  CHECK(arrivals({"07:00", "08:10"}, "2026-04-13T08:00:00+02:00") == "0 600");
  CHECK(contains(arrivals({"00:05"}, "23:55:00"), "or on the next day"));
}

TEST_CASE("columns go by their headings") {
  CHECK(workload_of("Accession #,ASSAY,Arrival_Time\nA,GLUCOSE + sodium,5\n") == "A:0:5 A:1:5");
  CHECK(workload_of("Assay,test,Received,release\nsodium,glucose,1,2\n") == ":0:2");
  CHECK(workload_of("test,priority,weight\nglucose,STAT,3\n") == ":0:0*3");
  CHECK(workload_of("Order code,test\nsodium,x\n", {.columns = {"test=order code"}}) == ":1:0");
  CHECK(workload_of("Test Name,Test ID\n1001,sodium\n") == ":1:0");
  CHECK(workload_of("test,due\nsodium,x\n", {.columns = {"due="}}) == ":1:0");
  CHECK(workload_of("test,due\nsodium,N/A\n") == ":1:0");
  CHECK(contains(workload_of("test,Due Date\nsodium,2026-03-13\n"), "nothing to count it from"));
  CHECK(workload_of("test,Arrival Date,Arrival Time\nsodium,2026-03-13T00:00:00,23:55\n"
                    "sodium,2026-03-14T00:00:00,0005\n") == ":1:0 :1:600");
  CHECK(contains(workload_of("test\nsodium\n", {.columns = {"due=By"}}), "headed 'By'"));
  CHECK(contains(workload_of("test,Received,Arrived\nsodium,1,2\n"), "say which with --column"));
  CHECK(contains(workload_of("test\n\"glucose, sodum\"\n"), "test 'sodum'; did you mean 'sodium'"));
  CHECK(contains(workload_in(day_case("no-heading.csv")), ":2: column 3 has no heading"));
}

TEST_CASE("a cell is cut into tests only where it has one reading") {
  const Sandbox box;
  const std::string file = box.write("i.xml", R"(<instance><test-type id="a" label="Na+"/>
      <test-type id="b" label="Hämoglobin, frei"/><test-type id="c" label="a, b"/></instance>)");
  const auto types = [&](const std::string& cell) {
    std::string text;
    for (const Tests& tests :
         load_instance(file, {.orders = {{box.write("o.csv", "test\n\"" + cell + "\"\n")}}})
             .workload)
      text += std::to_string(tests.type);
    return text;
  };
  CHECK(types("NA+, HÄMOGLOBIN, FREI;") == "01");
  CHECK(types("a, b") == "2");
  CHECK_THROWS_WITH(types("a, b, a"), doctest::Contains("in two ways"));
}

TEST_CASE("a due time before its arrival is warned of, row by row") {
  const std::string said = on_bench("info", day_case("due-before-arrival.csv")).err;
  CHECK(!contains(said, ".csv:2: the due time"));
  CHECK(contains(said, ".csv:3: the due time lies 3600 s before the arrival"));
  CHECK(contains(said, ".csv:4: the due time lies 28800 s before the arrival"));
}

TEST_CASE("a workbook's formats, merged cells and count of days are honoured") {
  CHECK(workload_in(source_path("tests/formats/samples/forms.xlsx")) ==
        "007:0:0..57599*2 007:1:600..57599");
}

TEST_CASE("a number in a workbook keeps what its format says of its meaning") {
  CHECK(NumberFormat::built_in(2).text(8, false) == "8.00");
  CHECK(NumberFormat("00\\:00").text(855, false) == "08:55");
  CHECK(NumberFormat("0 \"min\"").text(5, false) == "5 min");
  CHECK(NumberFormat().text(1234567890123456, false) == "1234567890123456");
}

TEST_CASE("a workbook that is damaged, or unpacks past the limit, is refused") {
  const Sandbox box;
  const std::string whole = contents(day_case("export.xlsx"));
  CHECK(contains(workload_in(box.write("cut.xlsx", whole.substr(0, 2000))), "is damaged"));
  const auto with_sheet = [&](const std::string& xml) {
    const std::string file = box.write("changed.xlsx", whole);
    zip_t* archive = zip_open(file.c_str(), 0, nullptr);
    const zip_int64_t index =
        zip_file_add(archive, "xl/worksheets/sheet1.xml",
                     zip_source_buffer(archive, xml.data(), xml.size(), 0), ZIP_FL_OVERWRITE);
    zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, 1);
    zip_close(archive);
    return workload_in(file);
  };
  CHECK(contains(with_sheet(std::string(limits::workbook_bytes, ' ')), "the limit of 64 MB"));
  CHECK(contains(
      with_sheet(
          R"(<w><sheetData><row><c t="str"><v>test</v></c></row><row r="4"><c><f>1+1</f></c></row></sheetData></w>)"),
      "changed.xlsx:4: the cell in column 1 has a formula that was never calculated"));
}

}  // namespace
}  // namespace samsp::test
