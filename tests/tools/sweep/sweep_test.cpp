// Sweeps as a user runs them, on an instance whose makespan is ceil(tests / arms) * work.
#include "tools/sweep/sweep.hpp"

#include <doctest/doctest.h>

#include "harness/sandbox.hpp"
#include "support/files.hpp"
#include "tools/sweep/bottleneck_report.hpp"
#include "tools/sweep/store.hpp"

namespace samsp::test {
namespace {

namespace fs = std::filesystem;

int occurrences_in(const std::string& text, const std::string& part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

struct SweptMachine {
  static std::string xml(int work) {
    return R"(<instance time-unit="s"><parameter id="work" value=")" + std::to_string(work) + R"("/>
      <parameter id="rest" value="0"/>
      <machine><resource id="arm"/><storage id="rack" capacity="1"/></machine>
      <test-type id="t">
        <activity id="x" duration="$work"><use resource="arm"/></activity>
        <activity id="y" duration="$rest"/>
      </test-type>
      <workload><tests type="t" count="4"/></workload></instance>)";
  }

  Run sweep(std::vector<std::string> more = {}) const {
    more.insert(more.begin(), {"sweep", file, "--vary", "arm=1..3", "--vary", "t=4,5"});
    return run_samsp(more);
  }
  /// The same for a shell.
  std::string arguments() const { return shell_quoted(file) + " --vary arm=1..3 --vary t=4,5"; }
  std::string command() const {
    return shell_quoted(SAMSP_PROGRAM) + " sweep " + arguments() + " -o " + shell_quoted(folder);
  }
  std::vector<fs::path> stored_results() const {
    std::vector<fs::path> files;
    for (const auto& entry : fs::directory_iterator(folder + "/runs")) {
      if (entry.path().extension() == ".json") files.push_back(entry.path());
    }
    return files;
  }

  Sandbox box;
  std::string file = box.write("a {} 'b.xml", xml(3));
  std::string folder = box.path("my runs");
  std::string table =
      "arm  t  makespan  bound  status   tests/h  change\n"
      "  1  4      12 s   12 s  optimal   1200.0\n"
      "  1  5      15 s   15 s  optimal   1200.0  +25.0%\n"
      "  2  4       6 s    6 s  optimal   2400.0  -50.0%\n"
      "  2  5       9 s    9 s  optimal   2000.0  -25.0%\n"
      "  3  4       6 s    6 s  optimal   2400.0  -50.0%\n"
      "  3  5       6 s    6 s  optimal   3000.0  -50.0%\n";
};

TEST_CASE_FIXTURE(SweptMachine, "a sweep gives a table, CSV, JSON and a page") {
  const Run run = sweep({"--report", box.path("page.html")});
  CHECK(run.status == 0);
  CHECK(run.out == table);
  CHECK(contains(contents(box.path("page.html")), "Makespan by arm"));
  CHECK(sweep({"--csv"}).out.starts_with(
      "arm,t,makespan,lower_bound,status,throughput,change_percent\n"
      "1,4,12,12,optimal,0.333333,0\n1,5,15,15,optimal,0.333333,25\n"));
  const std::string json = sweep({"--json"}).out;
  CHECK(contains(json, R"("set": {"arm": 3, "t": 5})"));
  CHECK(occurrences_in(json, R"("status": "optimal")") == 6);
}

TEST_CASE_FIXTURE(SweptMachine, "bad input stops a sweep before it stores anything") {
  const Run run = sweep({"--vary", "work=1,-1", "-o", folder});
  CHECK(run.status == 2);
  CHECK(contains(run.err, "arm=1 t=4 work=-1"));
  CHECK_FALSE(fs::exists(folder));
  CHECK(sweep({"--report", file}).status == 2);
}

TEST_CASE_FIXTURE(SweptMachine, "a sweep that was killed resumes without redoing a finished run") {
  // Another process holds the last run, so the sweep cannot end before it is killed.
  const Sweep plan = plan_sweep(file, {}, {Design{{{"arm", 3}, {"t", 5}}}});
  std::optional<Descriptor> held = Store(folder).claim(plan.runs[0].key);
  const std::string log = shell_quoted(box.write("log", ""));
  CHECK(run_shell(command() + " 2>" + log + " & for i in $(seq 3000); do grep -q '^.5/6' " + log +
                  " && break; sleep 0.02; done; kill -KILL $!; wait $!")
            .status == 137);
  held.reset();
  CHECK(run_samsp({"merge", folder}).status == 1);
  const Run again = sweep({"-o", folder});
  CHECK(again.out == table);
  CHECK(occurrences_in(again.err, "(stored)") == 5);
}

TEST_CASE_FIXTURE(SweptMachine, "two sweeps at once share the work") {
  const Run both = run_shell(command() + " & " + command() + " >" +
                             shell_quoted(box.path("second")) + " && wait $!");
  CHECK(both.status == 0);
  CHECK(both.out == table);
  CHECK(contents(box.path("second")) == table);
  CHECK(occurrences_in(both.err, "(stored)") == 6);
}

TEST_CASE_FIXTURE(SweptMachine, "a changed instance is noticed, and a changed comment is not") {
  sweep({"-o", folder});
  write_file(file, "<!-- new -->" + xml(3));
  CHECK(occurrences_in(sweep({"-o", folder}).err, "(stored)") == 6);
  write_file(file, xml(4));
  const Run changed = sweep({"-o", folder});
  CHECK(contains(changed.err, "the instance has changed"));
  CHECK_FALSE(contains(changed.err, "(stored)"));
  CHECK(changed.out == sweep().out);
  CHECK(changed.out == run_samsp({"merge", folder}).out);
}

TEST_CASE_FIXTURE(SweptMachine, "a damaged or wrong result is solved again") {
  sweep({"-o", folder});
  write_file(stored_results()[0], "{\"sched");
  write_file(stored_results()[1], R"({"status": "optimal", "makespan": 1, "schedule": []})");
  CHECK(run_samsp({"merge", folder}).status == 2);
  const Run again = sweep({"-o", folder});
  CHECK(again.out == table);
  CHECK(occurrences_in(again.err, "is solved again") == 2);
  write_file(folder + "/sweep.json", R"({"version": 2})");
  CHECK(sweep({"-o", folder}).status == 2);
  CHECK(contents(folder + "/sweep.json") == R"({"version": 2})");
}

TEST_CASE_FIXTURE(SweptMachine,
                  "an emptied plan or instance is written again, and no run is lost") {
  sweep({"-o", folder});
  const std::string plan = contents(folder + "/sweep.json");
  for (const std::string& torn : {std::string(), std::string(9, '\0'), plan.substr(0, 30)}) {
    write_file(folder + "/sweep.json", torn);
    write_file(std::filesystem::path(stored_results()[0]).replace_extension(".xml"), torn);
    const Run again = sweep({"-o", folder});
    CHECK(occurrences_in(again.err, "is written again") == 2);
    CHECK(occurrences_in(again.err, "(stored)") == 6);
    CHECK(run_samsp({"merge", folder}).out == table);
  }
}

TEST_CASE_FIXTURE(SweptMachine,
                  "a stored result needs no fingerprint, but not that of another run") {
  sweep({"-o", folder});
  const std::string runs = shell_quoted(folder) + "/runs/";
  REQUIRE(
      run_shell(R"(sed -i 's/"arm" capacity="3"/"arm" capacity="9"/' )" + runs + "*.xml").status ==
      0);
  CHECK(contains(run_samsp({"merge", folder}).err, "the result of another instance"));
  REQUIRE(run_shell("sed -i /fingerprint/d " + runs + "*.json").status == 0);
  const Run again = sweep({"-o", folder});
  CHECK(again.out == table);
  CHECK(occurrences_in(again.err, "(stored)") == 6);
}

TEST_CASE_FIXTURE(SweptMachine, "an unproven run is tried again only with other limits") {
  const std::vector<std::string> hurried{"-o", folder, "--search", "paper", "--time-limit", "0"};
  const Run first = sweep(hurried);
  REQUIRE_FALSE(contains(first.out, "optimal"));
  CHECK(occurrences_in(sweep(hurried).err, "(stored)") == 6);
  CHECK(sweep({"-o", folder}).out == table);
  CHECK(sweep(hurried).out == table);
}

TEST_CASE_FIXTURE(SweptMachine, "a failing solver is no verdict, and is not stored") {
  const Run run =
      sweep({"-o", folder, "--search", "paper", "--solver", box.script("bad", "exit 9")});
  CHECK(run.status == 3);
  CHECK(occurrences_in(run.out, "failed") == 6);
  CHECK(contains(run.err, "run arm=1 t=4: "));
  CHECK(stored_results().empty());
}

TEST_CASE_FIXTURE(SweptMachine, "shards merge into the unsharded table") {
  const std::string other = box.path("other");
  CHECK(occurrences_in(sweep({"--shard", "1/4", "-o", folder}).out, "optimal") == 2);
  CHECK(occurrences_in(run_samsp({"merge", folder}).out, "not run") == 4);
  for (const char* shard : {"2/4", "3/4", "4/4", "7/7"}) {
    CHECK(sweep({"--shard", shard, "-o", other, "--report", box.path("page.html")}).status == 0);
  }
  fs::remove(file);
  const Run merged = run_samsp({"merge", folder, other});
  CHECK(merged.status == 0);
  CHECK(merged.out == table);
  write_file(file, xml(4));
  sweep({"--shard", "2/4", "-o", other});
  CHECK(contains(run_samsp({"merge", folder, other}).err, "different sweeps"));
}

TEST_CASE_FIXTURE(SweptMachine, "GNU parallel runs the shards and merges them" *
                                    doctest::skip(run_shell("command -v parallel").status != 0)) {
  const Run run =
      run_shell("HOME=" + shell_quoted(box.path()) + " SAMSP=" + shell_quoted(SAMSP_PROGRAM) + " " +
                shell_quoted(source_path("runners/parallel.sh")) + " --jobs=2 3 sweep " +
                shell_quoted(folder) + " " + arguments());
  INFO(run.err);
  CHECK(run.status == 0);
  CHECK(run.out == table);
  CHECK(contents(folder + "/table.csv") == sweep({"--csv"}).out);
}

TEST_CASE_FIXTURE(SweptMachine, "the bottleneck ranks single changes by their gain") {
  const Run run = run_samsp({"bottleneck", file, "--step", "1"});
  CHECK(run.status == 0);
  CHECK(run.out ==
        "As given, optimal: makespan 12 s\n\n"
        "kind       id    from   to  makespan  status   gain  share  rank  standing\n"
        "resource   arm      1    2       6 s  optimal   6 s  50.0%     1  certainly better\n"
        "parameter  work   3 s  2 s       8 s  optimal   4 s  33.3%     2  certainly better\n"
        "storage    rack     1    2      12 s  optimal   0 s   0.0%     3  certainly no better\n");
  CHECK(contains(run.err, "rest=-1 is left out"));
  CHECK(contains(run_samsp({"bottleneck", file, "--json"}).out,
                 R"("gain": 6, "proven": true, "rank": 2, "standing": "certainly better"})"));
  CHECK(contains(run_samsp({"bottleneck", file, "--set", "arm=0", "--step", "1", "--csv"}).out,
                 "proven\nresource,arm,0,1,12,optimal,,true\n"));
}

TEST_CASE_FIXTURE(SweptMachine, "the bottleneck marks a gain that is not proven") {
  // A stored result that stopped short: 14 with a bound of 10, and no time to do better.
  const Sweep plan = plan_sweep(file, {}, {Design{}});
  SweepOptions options{.solve = {.search = "paper"}, .folder = folder};
  find_bottleneck(file, {}, options, "1");
  // The design with the larger rack too, or the base would get its bound.
  for (SweepRun run : {plan.runs[0], plan_run(file, {}, {{"rack", 2}})}) {
    run.result = {Status::feasible, 14, 10, 0, Schedule{{{{0, 0}, {3, 0}, {6, 0}, {11, 0}}}}};
    save_run(Store(folder), run, "interrupted");
  }
  options.time_limit = 0;
  const std::string text = bottleneck_text(find_bottleneck(file, {}, options, "1"));
  INFO(text);
  CHECK(contains(text, "8 s  57.1%     1  certainly better  not proven: 4 s to 8 s\n"));
  CHECK(contains(text, "0 s   0.0%     3  not known         not proven: 0 s to 4 s\n"));
}

}  // namespace
}  // namespace samsp::test
