#include "tools/benchmarks/manifest.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <iterator>
#include <span>
#include <sstream>

#include "campaign/store.hpp"
#include "formats/csv.hpp"
#include "formula/smt_writer.hpp"
#include "model/limits.hpp"
#include "report/table.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

const std::vector<std::string>& manifest_titles() {
  static const std::vector<std::string> titles{
      "file",    "instance", "encoding", "horizon", "status",   "bytes",     "crc32",
      "seconds", "solvers",  "version",  "logic",   "programs", "needs_sums"};
  return titles;
}

/// The columns that are read back. A manifest may end before `logic`.
enum ManifestColumn {
  status_column = 4,
  solvers_column = 8,
  logic_column = 10,
  programs_column,
  sums_column
};

template <class Items, class Text>
std::string spaced(const Items& items, Text text_of) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : " ") + text_of(item);
  return text;
}

std::vector<std::string> words_of(const std::string& cell) {
  std::istringstream words(cell);
  return {std::istream_iterator<std::string>(words), {}};
}

std::string statuses_text(const BenchmarkRecord& record) {
  return spaced(record.benchmark.probes,
                [](const Probe& probe) { return std::string(name_of(probe.status)); });
}

/// "yices=0.120 z3>60.000 cvc5!0.300"
std::string trials_text(const BenchmarkRecord& record) {
  return spaced(record.runs, [](const TimedRun& run) {
    const char mark = run.failure.empty() ? '>' : '!';
    return fmt::format("{}{}{:.3f}", run.solver, run.decided ? '=' : mark, run.seconds);
  });
}

}  // namespace

Manifest::Manifest(const std::filesystem::path& folder) : path_(folder / "manifest.csv") { read(); }

void Manifest::read() {
  const std::filesystem::path folder = path_.parent_path();
  std::error_code ignored;
  if (!std::filesystem::exists(path_, ignored)) return;
  const std::vector<SheetRow> rows =
      split_csv(decode_text(read_file(path_, limits::result_bytes), path_), path_);
  if (rows.empty() || count_of(rows[0].cells) < logic_column ||
      !std::equal(manifest_titles().begin(), manifest_titles().begin() + logic_column,
                  rows[0].cells.begin()))
    throw InputError(Origin{path_.string(), 1}, "this is not a manifest of benchmarks");
  for (const SheetRow& row : std::span(rows).subspan(1)) {
    if (!std::filesystem::is_regular_file(folder / row.cells[0], ignored)) continue;
    std::vector<std::string>& cells = rows_[row.cells[0]] = row.cells;
    cells.resize(manifest_titles().size());
    if (cells[logic_column].empty()) cells[logic_column] = name_of(Logic::linear);
    for (const std::string& word : words_of(cells[programs_column]))
      identities_.try_emplace(word.substr(0, word.rfind('=')), word.substr(word.rfind('=') + 1));
  }
}

std::string Manifest::label_for(const Solver& solver, const Words& extra_arguments) {
  const std::string identity = solver_identity(solver, extra_arguments);
  std::string stem = printable(solver.profile.name);
  std::ranges::replace(stem, ' ', '_');
  for (int number = 1;; ++number) {
    std::string label = number == 1 ? stem : fmt::format("{}-{}", stem, number);
    const std::string& known = identities_.try_emplace(label, identity).first->second;
    if (known == identity || known == identity_by_path(solver, extra_arguments)) return label;
  }
}

void Manifest::recall(BenchmarkRecord& record) const {
  const auto row = rows_.find(record.file);
  if (row == rows_.end()) return;
  if (!record.needs_sums && !row->second[sums_column].empty())
    record.needs_sums = row->second[sums_column] == "yes";
  bool was_decided = false;
  for (const std::string& word : words_of(row->second[solvers_column])) {
    const std::size_t mark = word.find_last_of("=>!");
    if (mark == std::string::npos) continue;
    const TimedRun earlier{word.substr(0, mark), std::strtod(word.c_str() + mark + 1, nullptr),
                           word[mark] == '=', word[mark] == '!' ? "failed" : ""};
    was_decided = was_decided || earlier.decided;
    if (std::ranges::count(record.runs, earlier.solver, &TimedRun::solver) == 0)
      record.runs.push_back(earlier);
  }
  const std::vector<std::string> statuses = words_of(row->second[status_column]);
  std::vector<Probe>& probes = record.benchmark.probes;
  for (std::size_t i = 0; was_decided && i < std::min(statuses.size(), probes.size()); ++i) {
    if (probes[i].status == Verdict::unknown && statuses[i] == name_of(Verdict::unsat))
      probes[i].status = Verdict::unsat;
  }
}

void Manifest::add(const BenchmarkRecord& record) {
  const std::optional<Descriptor> claim = Store(path_.parent_path()).claim("manifest", true);
  read();
  const Benchmark& benchmark = record.benchmark;
  std::vector<std::string> programs;
  for (const TimedRun& run : record.runs) {
    if (identities_.contains(run.solver))
      programs.push_back(run.solver + "=" + identities_[run.solver]);
  }
  rows_[record.file] = {
      record.file,
      printable(benchmark.instance),
      benchmark.encoding,
      spaced(benchmark.probes, [](const Probe& probe) { return std::to_string(probe.horizon); }),
      statuses_text(record),
      std::to_string(record.bytes),
      fmt::format("{:08x}", record.crc32),
      record.seconds ? fmt::format("{:.3f}", *record.seconds) : "",
      trials_text(record),
      "1",
      name_of(benchmark.logic),
      spaced(programs, std::identity()),
      record.needs_sums ? (*record.needs_sums ? "yes" : "no") : ""};
  Table table;
  for (const std::string& title : manifest_titles()) table.columns.push_back({title});
  for (const auto& [file, cells] : rows_) table.rows.push_back(cells);
  write_file(path_, table_csv(table));
}

std::string benchmark_line(const BenchmarkRecord& record) {
  return fmt::format("{}  {}  {}", record.file, statuses_text(record), trials_text(record));
}

}  // namespace samsp
