#include <doctest/doctest.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <utility>

#include "harness/sandbox.hpp"

using namespace samsp::test;

namespace {

std::vector<std::filesystem::path> manual_pages() {
  std::vector<std::filesystem::path> pages{source_path("README.md")};
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  return pages;
}

struct Example {
  std::string command;
  std::string output;
};

/// A block of XML or CSV whose paragraph ends with "`NAME`:" is a file that the reader saves.
std::vector<Example> console_examples(const std::filesystem::path& page) {
  std::vector<Example> examples;
  std::ifstream in(page);
  bool console = false;
  bool continued = false;
  std::string file;
  for (std::string line; std::getline(in, line);) {
    const bool begins = console && line.starts_with("$ ");
    if (!file.empty() && (line == "```xml" || line == "```csv")) {
      std::string text;
      while (std::getline(in, line) && line != "```") text += line + "\n";
      examples.push_back(
          {"printf %s " + shell_quoted(text) + " > " + shell_quoted(std::exchange(file, ""))});
    } else if (line.starts_with("```")) {
      console = line == "```console";
    } else if (line.ends_with(".xml`:") || line.ends_with(".csv`:")) {
      line.resize(line.size() - 2);
      file = line.substr(line.rfind('`') + 1);
    } else if (begins) {
      examples.push_back({line.substr(2)});
    } else if (continued) {
      examples.back().command += "\n" + line;
    } else if (console) {
      examples.back().output += line + "\n";
    } else if (!line.empty()) {
      file.clear();
    }
    continued = (begins || continued) && line.ends_with('\\');
  }
  return examples;
}

/// Without what differs from run to run: timings, and which of the best schedules is drawn.
std::string steady(const std::string& output) {
  std::istringstream lines(output);
  std::string kept;
  bool in_figures = false;
  for (std::string line; std::getline(lines, line);) {
    in_figures = contains(line, "mean turnaround") || (in_figures && !line.empty());
    if (in_figures || contains(line, "·")) line.erase(line.find(' '));
    for (auto at = line.find("0."); at != std::string::npos; at = line.find("0.", at + 1)) {
      const auto end = std::min(line.find_first_not_of("0123456789", at + 2), line.size());
      if (end - at == 5) line.replace(at, 5, "S");
    }
    kept += line + "\n";
  }
  return kept;
}

}  // namespace

TEST_CASE("the commands that the manual shows run, and print what it shows") {
  int count = 0;
  for (const std::filesystem::path& page : manual_pages()) {
    const Sandbox box;
    for (const char* folder : {"instances", "templates", "tests/cases"}) {
      std::filesystem::create_directories(box.path(folder));
      std::filesystem::copy(source_path(folder), box.path(folder),
                            std::filesystem::copy_options::recursive);
    }
    box.script("build/samsp", "exec " + shell_quoted(SAMSP_PROGRAM) + " \"$@\"");
    const std::string prelude = "cd " + shell_quoted(box.path()) +
                                " && PATH=$PWD/build:" + shell_quoted(source_path(".venv/bin")) +
                                ":$PATH\nexport LC_ALL=C.UTF-8 COLUMNS=\n";
    for (const Example& example : console_examples(page)) {
      const Run run = run_shell(prelude + "exec 2>&1\n" + example.command);
      INFO(page.filename().string(), ": ", example.command, "\n", run.out);
      CHECK(run.status == 0);
      if (example.output.empty()) continue;
      // A last line of dots stands for the rest.
      const std::string shown = steady(example.output);
      const std::size_t cut = shown.ends_with("\n...\n") ? shown.size() - 4 : std::string::npos;
      CHECK(steady(run.out).substr(0, cut) == shown.substr(0, cut));
      ++count;
    }
  }
  CHECK(count > 15);
}

TEST_CASE("the manual's links lead to files") {
  for (const std::filesystem::path& page : manual_pages()) {
    const std::string text = contents(page);
    for (auto at = text.find("]("); at != std::string::npos; at = text.find("](", at + 1)) {
      const std::string target = text.substr(at + 2, text.find_first_of("#)", at) - at - 2);
      INFO(page.filename().string(), ": ", target);
      CHECK((target.starts_with("http") || std::filesystem::exists(page.parent_path() / target)));
    }
  }
}

TEST_CASE("only formula/, and the independent certificate/, hold SMT-LIB commands") {
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path("src"))) {
    const std::string folder = entry.path().parent_path().filename();
    if (!entry.is_regular_file() || folder == "formula" || folder == "certificate") continue;
    const std::string text = contents(entry.path());
    for (const char* command :
         {"\"(assert", "\"(declare", "(check-sat)", "\"(set-", "\"(get-", "\"(push"})
      CHECK_MESSAGE(!contains(text, command), entry.path().string());
  }
}

TEST_CASE("the judge of certificates includes nothing that the search relies on") {
  for (const auto& entry : std::filesystem::directory_iterator(source_path("src/certificate"))) {
    for (const std::string folder :
         {"temporal", "bounds", "presolve", "schedule", "formula", "encoding"})
      CHECK_MESSAGE(!contains(contents(entry.path()), "#include \"" + folder + "/"),
                    entry.path().string());
  }
}

TEST_CASE("a folder includes only from those before it") {
  const std::vector<std::string> order{"support", "model",       "check",    "formats",  "temporal",
                                       "bounds",  "presolve",    "schedule", "formula",  "encoding",
                                       "solver",  "certificate", "search",   "campaign", "report",
                                       "tools",   "samsp",       "cli"};
  for (auto folder = order.begin(); folder != order.end(); ++folder) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(source_path("src/" + *folder))) {
      const std::string text = entry.is_regular_file() ? contents(entry.path()) : "";
      const auto later = std::find_if(folder + 1, order.end(), [&](const std::string& name) {
        return contains(text, "#include \"" + name + "/");
      });
      INFO(entry.path().string());
      CHECK(later == order.end());
    }
  }
}
