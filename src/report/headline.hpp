// What a result's page opens with, for a reader who has no manual.
#pragma once

#include <string>

#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

/// The answer, and how sure it is.
std::string answer_sentences(const Instance& instance, const Result& result);

/// The main figures, each under its label.
std::string result_tiles_html(const Instance& instance, const Result& result);

}  // namespace samsp
