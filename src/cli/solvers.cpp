
#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "formats/json_text.hpp"
#include "report/table.hpp"
#include "solver/discovery.hpp"

namespace samsp::cli {
namespace {

std::string solver_table(const std::vector<Solver>& solvers) {
  Table table{{{"Solver"}, {"Version"}, {"Incremental"}, {"Program"}}};
  for (const Solver& solver : solvers)
    table.rows.push_back({solver.profile.name,
                          solver.installed() ? solver_version(solver) : "not installed",
                          solver.profile.incremental_arguments ? "yes" : "no",
                          solver.installed() ? solver.program.string() : solver.profile.program});
  return table_text(table);
}

std::string solver_json(const std::vector<Solver>& solvers) {
  using Json = nlohmann::ordered_json;
  Json list = Json::array();
  for (const Solver& solver : solvers)
    list.push_back({{"name", solver.profile.name},
                    {"installed", solver.installed()},
                    {"path", or_null(solver.program.string())},
                    {"version", or_null(solver_version(solver))},
                    {"incremental", solver.profile.incremental_arguments.has_value()}});
  return json_text({{"version", 1}, {"solvers", list}});
}

int list_solvers(const Arguments& arguments) {
  const FindingsOutput output(arguments, {});
  std::vector<Solver> solvers;
  for (const std::string& name : read_options(arguments).solvers)
    solvers.push_back(find_solver(name));
  if (solvers.empty()) solvers = known_solvers();
  return output.write({true, solver_table(solvers), solver_json(solvers), "Solvers"}, "solvers");
}

const Registration solvers_command([] {
  return Command{.name = "solvers",
                 .rank = 1000,
                 .summary = "List the solvers found, best first",
                 .options = {{"solver", "NAME", "Show only this solver, profile or program", true},
                             json_option(),
                             output_option()},
                 .examples = {"samsp solvers", "samsp solvers --solver my.profile --json"},
                 .run = list_solvers};
});

}  // namespace
}  // namespace samsp::cli
