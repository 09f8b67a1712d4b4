#include "formats/reading.hpp"

namespace samsp::test {
namespace {

std::string sample_outline(const std::string& name) {
  return outline(load_instance(sample_path(name)));
}

TEST_CASE("PSPLIB and Patterson files give jobs and precedences") {
  CHECK(sample_outline("small.rcp") == sample_outline("small.sm"));
  CHECK(sample_outline("small.sm") == R"(R1 2 pack 1
R2 12 pack 1
project:
2 lasts 3 u0*2
3 lasts 2 u0*1 u1*7
4 lasts 4 u1*6
-1 before 0 0..-
-1 before 1 0..-
0 before 2 0..-
1 before -2 0..-
2 before -2 0..-
1 of 0 in 0..-
)");
  const std::string late = edited(sample_text("small.sm"), "3      0        7", "3 5 7");
  CHECK(load_text("a.sm", late).workload[0].release == 5);
}

TEST_CASE("a ProGen/max file keeps its lags into and out of both dummies") {
  CHECK(sample_outline("small.sch") == R"(R1 2 pack 1
project:
1 lasts 3 u0*2
2 lasts 2 u0*1
-1 lag 0 0..-
-1 lag 1 4..-
0 lag 1 1..-
0 lag -2 3..-
1 lag 0 -6..-
1 lag -1 -9..-
1 lag -2 2..-
-2 lag 0 -20..-
1 of 0 in 0..-
)");
}

TEST_CASE("stocks become storages, and the dummies move none") {
  CHECK(sample_outline("stocks.rcp") == R"(R1 2 pack 1
S1 -..5 from 0
S2 -..0 from 0
project:
2 lasts 3 u0*2 o0*4 v0*1 v1*6
3 lasts 2 u0*1 o1*6
-1 before 0 0..-
-1 before 1 0..-
0 before -2 0..-
1 before -2 0..-
1 of 0 in 0..-
)");
}

TEST_CASE("text formats as people save them mean the same") {
  for (const std::string name : {"small.sm", "small.sch", "small.rcp", "stocks.rcp"}) {
    const std::string clean = edited(sample_text(name) + "\t", "\t", " ");
    for (const std::string& text :
         {"\xEF\xBB\xBF\n" + edited(clean, "\n", " \r\n\r\n") + "\x1A", edited(clean, "\n", "\r"),
          edited(clean, " ", "\t"), edited(clean, " ", "\u00A0"), "# caf\xE9\n" + clean,
          edited(clean, " 1 ", " +1.0 ")}) {
      CHECK(outline(load_text(name, text)) == sample_outline(name));
    }
  }
  const std::string wrapped = edited(sample_text("small.rcp"), "2 2 3\n", "2 2\n   3\n");
  CHECK(outline(load_text("a.rcp", wrapped)) == sample_outline("small.rcp"));
}

TEST_CASE("the format goes by extension in any case, or by name") {
  const std::string text = sample_text("small.sch");
  CHECK(load_text("PSP1.SCH", text).name == "PSP1");
  CHECK(load_text("a.rcp", text, {{{"R1", 9}}, "SCH"}).resources[0].capacity == 9);
  check_refusal([&] { load_text("a.txt", text); }, "name its --format");
  check_refusal([&] { load_text("a.sch", text, {.format = "mps"}); }, "unknown format 'mps'");
}

TEST_CASE("a text file that is cut short anywhere is refused") {
  const Sandbox box;
  for (const std::string name : {"small.sm", "small.sch", "small.rcp", "stocks.rcp"}) {
    const std::string text = sample_text(name);
    for (std::size_t size = 0; size <= text.find_last_of("0123456789"); ++size) {
      CHECK_THROWS_AS(load_instance(box.write(name, text.substr(0, size))), InputError);
    }
  }
}

TEST_CASE("a last number that may have lost digits is read, with one note") {
  const Sandbox box;
  const std::string whole = edited(sample_text("small.sch"), "\n2\n", "\n25\n");
  const auto convert = [&](const std::string& name, const std::string& text, std::size_t lost) {
    return run_samsp({"convert", box.write(name, text.substr(0, text.size() - lost))});
  };
  CHECK(convert("a.sch", whole, 0).err.empty());
  CHECK(convert("a.rcp", sample_text("small.rcp"), 1).err.empty());
  CHECK(convert("a.sm", sample_text("small.sm"), 1).err.empty());
  CHECK(contains(convert("a.sch", whole, 1).out, R"(capacity="25")"));
  const Run cut = convert("a.sch", whole, 2);
  CHECK(cut.status == 0);
  CHECK(contains(cut.err, "a.sch:10: no line break follows the last number"));
  CHECK(run_samsp({"sweep", box.path("a.sch"), "--vary", "R1=2,3", "--quiet"}).err == cut.err);
}

TEST_CASE("a fault in a text format is named, with its line") {
  check_faults(
      "small.sm",
      {
          {"0   N", "2   N", ":29: job 1, from line 28:"},
          {"0   D", "1   D", ":11: doubly constrained resources are not supported"},
          {":  1\n", ":  2\n", ":5: several projects"},
          {"   2        1 ", "   2        3 ", ":30: mode 2 of job 2: its line is missing"},
          {"1           4\n", "1           6\n", ":20: job 2: successor 6 does not exist"},
          {"  3      1     2       1    7\n", "", ":30: job 3: its line is missing"},
          {"):  5", "):  9999", ":6: the number of jobs is 9999, above the limit of 2502"},
          {"1          0\n", "1 0\n6 1 0\n", ":24: expected 'REQUESTS/DURATIONS'"},
          {"2   12", "2   12 3", ":36: the capacities: a number is missing, or '3' is"},
      });
  check_faults("small.sch",
               {
                   {"2\t1\t0\t0\n", "2 1 1 0\n", ":1: the header: non-renewable resources"},
                   {"2\t1\t0\t0\n", "2 1 0 0 35\n", ":1: the header: more than four numbers"},
                   {"[4]", "[4.5]", ":2: job 0: a lag: '4.5' is not an integer"},
                   {"[4]", "4", ":2: job 0: expected '[', not '4'"},
                   {"1\t1\t3\t2\n", "1 1 3 2 0.75\n", ":7: job 1: a number is missing, or '0.75'"},
                   {"\n2\n", "\n2\n7\n", ":11: the instance is complete, but the file goes on"},
               });
  check_faults("small.rcp",
               {
                   {"3 2 0 1 4", "3,5 2 0 1 4", ":4: job 2: the duration: '3,5' holds a comma"},
                   {"3 2 0 1 4", "3 -2 0 1 4", ":4: job 2: a demand is -2, but must be at least 0"},
                   {"3 2 0 1 4", "3 2 0 1", ":5: job 2, from line 4: a number is missing"},
                   {"0 0 0 2 2 3", "1 0 0 2 2 3", ":3: job 1 is a dummy"},
               });
}

}  // namespace
}  // namespace samsp::test
