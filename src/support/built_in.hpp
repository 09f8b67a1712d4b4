// What is compiled into the program: its version, `templates/` and the solver profiles.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace samsp {

std::string_view version();

/// By path in the checkout, such as "templates/query.smt2" or "runners/profiles/z3.profile".
const std::map<std::string_view, std::string_view>& built_in_files();

/// `fill_template` on the file of this name in `templates/`.
std::string filled_built_in(const std::string& name,
                            const std::map<std::string, std::string>& values);

}  // namespace samsp
