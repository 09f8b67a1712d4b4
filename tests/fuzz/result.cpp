#include "formats/checked_result.hpp"
#include "fuzz/scratch.hpp"

/// The schedule goes on to the checker, with the instance that the seed is a result of.
void samsp::fuzz::parse(std::string_view bytes) {
  static const Instance instance = load_instance(SAMSP_SAMPLES "/small.sm");
  read_checked_result(instance, scratch_file("result.json", bytes));
}
