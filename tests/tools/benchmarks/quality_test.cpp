// A family's files need their sums, have both verdicts, and can be made again.
#include <doctest/doctest.h>

#include <map>

#include "harness/sandbox.hpp"
#include "harness/table.hpp"
#include "model/limits.hpp"

namespace samsp::test {
namespace {

using ManifestRow = std::map<std::string, std::string>;

std::vector<ManifestRow> manifest_rows(const Sandbox& box) {
  const std::vector<SheetRow> rows = read_csv(box.path("tree/manifest.csv"));
  std::vector<ManifestRow> named(rows.size() - 1);
  for (std::size_t row = 1; row < rows.size(); ++row) {
    for (std::size_t cell = 0; cell < rows[row].cells.size(); ++cell)
      named[row - 1][rows[0].cells[cell]] = rows[row].cells[cell];
  }
  return named;
}

Run run_in(const Sandbox& box, const std::string& command) {
  const std::filesystem::path program = SAMSP_PROGRAM;
  return run_shell("cd " + shell_quoted(box.path()) +
                   " && PATH=" + shell_quoted(program.parent_path()) + ":$PATH && " + command);
}

void check_made_again(const Sandbox& box, const std::string& file) {
  const std::string text = contents(box.path("tree/" + file));
  REQUIRE(contains(text, "\nCommand: "));
  const std::size_t begin = text.find("\nCommand: ") + 10;
  const Run run = run_in(box, text.substr(begin, text.find('\n', begin) - begin));
  INFO(file, run.err);
  CHECK((contents(box.path("again/" + file)) == text));
}

TEST_CASE("a user's files are industrial, and each has the command that makes it again") {
  const Sandbox box;
  box.write("it's mine.xml", contents(source_path("tests/cases/weighted-storage.xml")));
  REQUIRE(
      run_in(box, "samsp benchmarks \"it's mine.xml\" --encoding linear,e --author 'A (B)' -o tree")
          .status == 0);
  for (ManifestRow& row : manifest_rows(box)) {
    check_made_again(box, row["file"]);
    CHECK(contains(contents(box.path("tree/" + row["file"])), ":category \"industrial\""));
    CHECK(row["needs_sums"] == (row["status"].ends_with("unsat") ? "yes" : ""));
  }
  box.write("a|b.xml", contents(source_path("tests/cases/weighted-storage.xml")));
  CHECK(
      contains(run_in(box, "samsp benchmarks 'a|b.xml' -o odd").err, "does not give its command"));
}

TEST_CASE("a file that is unsat without its sums is recorded as such") {
  const Sandbox box;
  run_samsp({"benchmarks", source_path("instances/analyser.xml"), "--set=t1=2", "--set=t3=1",
             "--encoding=e-mu", "--set=observation=9", "--set=hot1=9", "--offset=-1",
             "--no-incremental", "-o", box.path("tree")});
  CHECK(manifest_rows(box).at(0)["needs_sums"] == "no");
}

TEST_CASE("a family draws on whole machines, needs its sums, and has both verdicts") {
  const Sandbox box;
  // This shard has the one kind turnaround-immunoassay.
  run_in(box,
         "samsp family -o tree --shard 19/27 --files 135 --incremental 27 --min-seconds 0 "
         "--max-seconds 20");
  std::map<std::string, int> counts;
  for (ManifestRow& row : manifest_rows(box)) {
    check_made_again(box, row["file"]);
    counts["machines"] += contains(row["file"], "immunoassay") ? 1 : 0;
    if (row["status"] == "unsat") counts["lead of sums"] += row["needs_sums"] == "yes" ? 1 : -1;
    if (!row["file"].starts_with("incremental")) continue;
    ++counts["incremental"];
    CHECK(row["status"].ends_with("sat unsat"));
  }
  for (const char* name : {"machines", "lead of sums", "incremental"})
    CHECK_MESSAGE(counts[name] > 0, name);
}

}  // namespace
}  // namespace samsp::test
