#include <doctest/doctest.h>

#include "formats/load.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "report/gantt.hpp"
#include "report/gantt_svg.hpp"
#include "report/laboratory.hpp"
#include "report/layers.hpp"
#include "report/page.hpp"
#include "report/result_text.hpp"
#include "report/schedule_csv.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace samsp::test {
namespace {

struct DrawnCase {
  Instance instance = load_instance(source_path("tests/cases/awkward-names.xml"));
  Result result{Status::optimal, 11, 11, 0, Schedule{{{{0, 2, 4, 7}, {2, 4, 7, 10}}}}};
};

TEST_CASE("the text of a result") {
  const Instance instance{
      .time_unit = "s",
      .resources = {{"arm"}},
      .storages = {{"rack", 2}},
      .types = {{"t", {{"put", 2, {{0}}, {{0}}}, {"take", 1, {{0}}, {}, {{0}}}}}},
      .workload = {{0, 2}}};
  const Result result{Status::feasible, 10, 8, 0, Schedule{{{{0, 5}, {2, 9}}}}};
  CHECK(result_text(instance, result, {}) ==
        "feasible: makespan 10 s, lower bound 8 s (gap 25.0%)\n\n"
        "     tests  tests/h  first result  mean turnaround  90th percentile  longest\n"
        "all      2    720.0           6 s              8 s             10 s     10 s\n\n"
        "      capacity  used  0\n"
        "arm          1   60%  AABB·A···B\n"
        "rack         2   70%  ▄▄████▄▄▄▄\n\n"
        "Starts\n"
        "A  t #1: put at 0 s, take at 5 s\n"
        "B  t #2: put at 2 s, take at 9 s\n");
  CHECK(gap_text({.value = 90'014, .bound = 90'008}) == "under 0.1%");
  CHECK(result_text(instance, {.status = Status::infeasible, .reason = "one\ntwo\033"}, {}) ==
        "infeasible: no schedule exists\none\ntwo\\x1b\n");
}

TEST_CASE("names stay text in the page and the picture") {
  DrawnCase drawn;
  const std::string hostile = "</title></script>\"'<i>{{body}}";
  Instance& instance = drawn.instance;
  instance.name = instance.time_unit = instance.types[0].id = instance.types[0].label = hostile;
  instance.resources[0].label = instance.types[0].activities[0].uses[0].route = hostile;
  instance.storages.push_back({hostile, 1});
  drawn.result.reason = hostile;
  for (const auto draw : {result_page, result_svg}) {
    const std::string text = draw(instance, drawn.result);
    CHECK(contains(text, "試薬 \\ &lt;b&gt;"));
    CHECK(contains(text, "&lt;/title&gt;&lt;/script&gt;&quot;&#39;&lt;i&gt;{{body}}"));
    for (const char* raw : {"<i>", "</title></script>", "\"rapide\"", "\\ <b>", "src=", "href="}) {
      CHECK_FALSE(contains(text, raw));
    }
  }
}

TEST_CASE("a spreadsheet finds no formula in the CSV") {
  const DrawnCase drawn;
  const std::string csv = schedule_csv(drawn.instance, drawn.result);
  CHECK(
      csv.starts_with("type,copy,activity,start,end,resources\n"
                      "a,1,\"x)) (assert false) ;\",0,2,\"bras n°1 | \"\"rapide\"\"\"\n"));
  CHECK(contains(csv, "a,2,\"'=1+1\",10,11,\n"));
  CHECK(table_csv({{{"@id", true}, {"name"}}, {{"-3", "-3"}, {"4", "\t+x"}}}) ==
        "\"'@id\",name\n-3,\"'-3\"\n4,\"'\t+x\"\n");
}

TEST_CASE("columns line up under wide characters") {
  CHECK(table_text({{{"id"}, {"n", true}}, {{"試薬", "1"}, {"é", "22"}}}) ==
        "id     n\n試薬   1\né     22\n");
}

TEST_CASE("every instance draws, and bars of one lane never overlap") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed);
    const Schedule schedule = random_schedule(instance, seed, 7);
    const Result result{Status::feasible, 25, 0, 0, schedule};
    for (const auto draw : {result_page, result_svg}) {
      const std::string text = draw(instance, result);
      CHECK_FALSE(contains(text.substr(text.find("<svg")), "nan"));
      CHECK(contains(draw(instance, {}), "unknown"));
    }
    const Layout layout(instance, schedule, 25);
    for (const GanttRow& row : Gantt(instance, layout).by_resource()) {
      std::vector<Time> free_from(row.lanes);
      for (const GanttBar& bar : row.bars) {
        CHECK(free_from.at(bar.lane) <= bar.placed->start);
        free_from[bar.lane] = bar.placed->end;
      }
    }
  }
}

TEST_CASE("a graph's layers follow its leading arcs, and nothing overlaps") {
  const GraphLayers graph =
      layered({40, 80, 40, 60}, {{3, 1}, {3, 2, true, 30}, {1, 0}, {2, 0}, {0, 3, false, 20}});
  CHECK(graph.stops[3].layer == 0);
  CHECK(graph.stops[1].layer == 2);
  CHECK(graph.stops[0].layer == 4);
  CHECK(graph.routes[4].size() == 5);
  for (const GraphStop& one : graph.stops) {
    for (const GraphStop& other : graph.stops) {
      if (&one == &other || one.layer != other.layer) continue;
      CHECK(std::abs(one.x - other.x) > (one.width + other.width) / 2);
    }
  }
}

TEST_CASE("in Chromium, hovering names an activity and a click lights up its test" *
          doctest::skip(run_shell("command -v chromium").status != 0)) {
  const DrawnCase drawn;
  const Sandbox box;
  const std::string page = box.write("page.html", result_page(drawn.instance, drawn.result) + R"(
    <script>
      const bar = all(".bar")[2];
      const narrow = bar.getBoundingClientRect().width;
      bar.dispatchEvent(new PointerEvent("pointermove", { bubbles: true }));
      bar.click();
      zoom.value = 2;
      zoom.dispatchEvent(new Event("input"));
      document.body.textContent = ["seen", tip.hidden, tip.textContent.split("\n")[0],
        all(".bar.lit").length, Math.round(bar.getBoundingClientRect().width / narrow)].join("|");
    </script>)");
  const Run run = run_shell(
      "timeout 120 chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
      "--host-resolver-rules='MAP * ~NOTFOUND' --dump-dom --user-data-dir=" +
      shell_quoted(box.path("profile")) + " " + shell_quoted(page));
  INFO(run.err);
  CHECK(contains(run.out, "seen|false|a #1: 試薬 \\ &lt;b&gt;|6|4"));
}

TEST_CASE("under a gap, a cycle's rate is what was reached, beside the most that is possible") {
  const Instance instance = load_instance(source_path("instances/first.xml"));
  const Result result{.schedule = Schedule{.period = 60}, .scores = {{Criterion::period, 60, 50}}};
  CHECK(rate_sentence(instance, result) ==
        "This cycle reaches 300.0 tests/h; at most 360.0 tests/h are possible.");
}

}  // namespace
}  // namespace samsp::test
