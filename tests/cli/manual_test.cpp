#include <doctest/doctest.h>

#include <algorithm>
#include <fstream>

#include "harness/sandbox.hpp"

using namespace samsp::test;

namespace {

std::vector<std::filesystem::path> manual_pages() {
  std::vector<std::filesystem::path> pages{source_path("README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(source_path("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  return pages;
}

std::vector<std::string> console_commands(const std::filesystem::path& page) {
  std::vector<std::string> commands;
  std::ifstream in(page);
  bool console = false;
  bool continued = false;
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with("```")) console = line == "```console";
    const bool begins = console && line.starts_with("$ ");
    if (begins) commands.push_back(line.substr(2));
    if (continued) commands.back() += "\n" + line;
    continued = (begins || continued) && line.ends_with('\\');
  }
  return commands;
}

}  // namespace

TEST_CASE("the commands that the manual shows run") {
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
                                ":$PATH\n";
    for (const std::string& command : console_commands(page)) {
      const Run run = run_shell(prelude + command);
      INFO(page.filename().string(), ": ", command, "\n", run.err);
      CHECK(run.status == 0);
      ++count;
    }
  }
  CHECK(count > 20);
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

TEST_CASE("a folder includes only from those before it") {
  const std::vector<std::string> order{"support", "model",    "formats", "presolve", "heuristic",
                                       "smtlib",  "encoding", "solver",  "search",   "study",
                                       "report",  "samsp",    "cli"};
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
