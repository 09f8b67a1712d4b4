#include <algorithm>

#include "fuzz/scratch.hpp"

/// What follows a form feed is a second file, `part.xml`, for the first to include.
void samsp::fuzz::parse(std::string_view bytes) {
  const std::size_t split = std::min(bytes.find('\f'), bytes.size());
  scratch_file("part.xml", bytes.substr(split));
  load_and_convert(scratch_file("main.xml", bytes.substr(0, split)));
}
