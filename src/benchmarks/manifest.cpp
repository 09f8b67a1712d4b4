#include "benchmarks/manifest.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::string manifest_csv(std::vector<std::vector<std::string>> rows) {
  std::vector<Column> columns;
  for (const char* title : {"file", "instance", "encoding", "horizon", "status", "bytes", "crc32",
                            "seconds", "solvers", "version"}) {
    columns.push_back({title});
  }
  return table_csv({columns, std::move(rows)});
}

template <class Items, class Text>
std::string spaced(const Items& items, Text text_of) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : " ") + text_of(item);
  return text;
}

std::string statuses_text(const BenchmarkRecord& record) {
  return spaced(record.benchmark.probes,
                [](const Probe& probe) { return std::string(name_of(probe.status)); });
}

/// "yices=0.120 z3>60.000"
std::string trials_text(const BenchmarkRecord& record) {
  return spaced(record.runs, [](const TimedRun& run) {
    return fmt::format("{}{}{:.3f}", printable(run.solver), run.decided ? '=' : '>', run.seconds);
  });
}

}  // namespace

Manifest::Manifest(const std::filesystem::path& folder) : path_(folder / "manifest.csv") {
  std::error_code ignored;
  if (!std::filesystem::exists(path_, ignored)) return;
  const std::string text = read_file(path_, limits::result_bytes);
  const std::string heading = manifest_csv({});
  if (!text.starts_with(heading)) {
    throw InputError(Origin{path_.string(), 1}, "this is not a manifest of benchmarks");
  }
  for (const std::string& line : lines_of(text.substr(heading.size()))) {
    const std::string file = line.substr(0, line.find(','));
    if (std::filesystem::is_regular_file(folder / file, ignored)) lines_[file] = line + '\n';
  }
}

void Manifest::add(const BenchmarkRecord& record) {
  const Benchmark& benchmark = record.benchmark;
  const std::string row = manifest_csv(
      {{record.file, printable(benchmark.instance), benchmark.encoding,
        spaced(benchmark.probes, [](const Probe& probe) { return std::to_string(probe.horizon); }),
        statuses_text(record), std::to_string(record.bytes), fmt::format("{:08x}", record.crc32),
        record.runs.empty() ? "" : fmt::format("{:.3f}", record.runs.front().seconds),
        trials_text(record), "1"}});
  std::string text = manifest_csv({});
  lines_[record.file] = row.substr(text.size());
  for (const auto& entry : lines_) text += entry.second;
  write_file(path_, text);
}

std::string benchmark_line(const BenchmarkRecord& record) {
  return fmt::format("{}  {}  {}", record.file, statuses_text(record), trials_text(record));
}

}  // namespace samsp
