#include "search/parts.hpp"

#include "bounds/table.hpp"
#include "encoding/cyclic/cyclic.hpp"
#include "encoding/horizon_free/horizon_free.hpp"
#include "encoding/paper/paper.hpp"
#include "encoding/tuned/tuned.hpp"
#include "search/worker.hpp"
#include "support/text.hpp"

namespace samsp {

std::vector<Part> all_parts() {
  std::vector<Part> parts = presolve_parts();
  std::ranges::copy(bound_parts(), std::back_inserter(parts));
  for (const WorkerRow& row : worker_table()) parts.push_back(row.part());
  parts.insert(parts.end(), {{"tuned", "formulation", TunedFormulation::supports},
                             {"horizon-free", "formulation", HorizonFreeFormulation::supports},
                             {"cyclic", "formulation", cyclic_supports},
                             {"the paper's", "formulation", paper_supports}});
  return parts;
}

void require_optional_part(const std::string& name) {
  std::vector<std::string> names;
  for (const Part& part : all_parts()) {
    const std::string_view kind = part.kind;
    if (kind != "formulation" && kind != "required pass") names.emplace_back(part.name);
  }
  if (std::ranges::count(names, name) == 0)
    throw InputError("--skip takes a pass, bound or worker of 'samsp --parts', not " +
                     in_quotes(name) + did_you_mean(name, names));
}

}  // namespace samsp
