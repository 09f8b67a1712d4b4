#include "cli/solve_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>

#include "cli/common.hpp"
#include "encoding/configuration.hpp"
#include "search/parts.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp::cli {

Options encoding_options() {
  Options options{{"encoding", "NAME",
                   fmt::format("One of {}. Default: auto", fmt::join(encoding_names(), ", "))}};
  for (const Switch& each : encoding_switches()) {
    options.push_back(
        {each.name, "HOW", fmt::format("{}: {}", each.help, fmt::join(each.values, ", "))});
  }
  options.push_back(
      {"header", "FILE", "A template for the top of each file, in place of the built-in one"});
  options.push_back({"tune", "NAME=VALUE",
                     "Set a tuning number, for experiments: they may change in any release. 'samsp "
                     "--tuning' lists them",
                     true});
  options.push_back(
      {"skip", "NAME",
       "Leave out a pass, bound or worker, for experiments. 'samsp --parts' lists them", true});
  return options;
}

EncodingOptions read_encoding_options(const Arguments& arguments) {
  constexpr std::size_t most_header_bytes = std::size_t{1} << 20U;
  EncodingOptions options{arguments.text("encoding").value_or("auto")};
  for (const Switch& each : encoding_switches()) {
    if (const auto value = arguments.text(each.name)) options.switches[each.name] = *value;
  }
  if (arguments.text("logic") == "narrowest") options.start_values = StartValues::literals;
  if (const auto file = arguments.text("header")) {
    options.header = {decode_text(read_file(*file, most_header_bytes), *file), *file};
  }
  for (const std::string& name : arguments.texts("skip")) {
    require_optional_part(name);
    options.skipped.insert(name);
  }
  for (const std::string& text : arguments.texts("tune")) {
    const std::size_t equals = std::min(text.find('='), text.size());
    const char* const end = text.data() + text.size();
    double value = 0;
    const auto read = std::from_chars(std::min(text.data() + equals + 1, end), end, value);
    if (read.ec != std::errc() || read.ptr != end)
      throw InputError("--tune takes NAME=VALUE, with a number, not " + in_quotes(text));
    options.tuning[text.substr(0, equals)] = value;
  }
  return options;
}

Options solve_options() {
  const Option search{"search", "NAME",
                      fmt::format("One of {}. Default: auto. The last two do not know the future",
                                  fmt::join(search_names(), ", "))};
  const Option effort{"effort", "N",
                      "Limit the run by counted work, of which 1 takes about a second, and ask no "
                      "solver. With --jobs 1, a seed and an effort always give the same result"};
  return joined({limit_options(), {effort}, solver_options(), {search}, encoding_options()});
}

SolveOptions read_solve_options(const Arguments& arguments) {
  return {.encoding = read_encoding_options(arguments),
          .search = arguments.text("search").value_or("auto"),
          .solver = read_solver_options(arguments),
          .jobs = read_jobs(arguments),
          .effort = arguments.seconds("effort")};
}

}  // namespace samsp::cli
