#include "formats/checked_result.hpp"
#include "fuzz/scratch.hpp"

/// The schedule goes on to the checker, with the instance that the seed is a result of.
void samsp::fuzz::parse(std::string_view bytes) {
  static const Instance instance = load_instance(SAMSP_TESTS "/formats/samples/small.sm");
  read_checked_result(instance, read_result(scratch_file("result.json", bytes)));
}
