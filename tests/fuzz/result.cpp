#include "formats/result_file.hpp"
#include "fuzz/scratch.hpp"

void samsp::fuzz::parse(std::string_view bytes) { read_result(scratch_file("result.json", bytes)); }
