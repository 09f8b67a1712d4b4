#include "harness/fake_solver.hpp"

#include <fstream>
#include <sstream>
#include <thread>

namespace samsp::test {

std::string range_query(int low, int high) {
  return "(set-option :produce-models true)\n(set-logic QF_LIA)\n(declare-const x Int)\n"
         "(assert (<= " +
         std::to_string(low) + " x " + std::to_string(high) +
         "))\n(check-sat)\n(get-value (x))\n(exit)\n";
}

Answer ask_for_three(const SolverOptions& options, const Budget& budget, int jobs) {
  const std::string script = range_query(3, 3);
  const auto find_fault = [](const Values& values) -> std::string {
    return values == Values{{"x", 3}} ? "" : "x is not 3";
  };
  return Portfolio(options).ask({"query", script, find_fault, jobs}, budget);
}

bool eventually(const std::function<bool()>& condition) {
  for (const Stopwatch watch; watch.seconds() < 20;) {
    if (condition()) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return false;
}

bool any_alive(const std::string& file) {
  std::istringstream numbers(contents(file));
  for (std::string number; numbers >> number;) {
    std::string status;
    std::getline(std::ifstream("/proc/" + number + "/stat"), status);
    if (!status.empty() && !contains(status, ") Z ") && !contains(status, ") X ")) return true;
  }
  return false;
}

}  // namespace samsp::test
