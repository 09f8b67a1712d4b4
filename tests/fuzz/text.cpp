#include "fuzz/scratch.hpp"

/// Every input goes to each reader.
void samsp::fuzz::parse(std::string_view bytes) {
  for (const char* name :
       {"project.rcp", "project.sch", "project.sm", "project.fjs", "project.jsp"}) {
    try {
      load_and_convert(scratch_file(name, bytes));
    } catch (const InputError&) {
      continue;
    }
  }
}
