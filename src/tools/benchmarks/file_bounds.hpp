// The bounds that an instance's files ask about.
#pragma once

#include <vector>

#include "support/numbers.hpp"

namespace samsp {

enum class FileKind { satisfiable, refutable, incremental };

/// One file of a kind: the first of the candidates that is not too easy.
struct FileRequest {
  FileKind kind = FileKind::satisfiable;
  /// Each is the bounds of a file's checks.
  std::vector<std::vector<Time>> candidates;
};

/// What is known of an instance that has a schedule.
struct ValueRange {
  /// By preprocessing, and by the search.
  Time plain_bound = 0;
  Time proven_bound = 0;
  Time best = 0;
  /// Values lie so far apart.
  Time step = 1;
};

/// A file for each offset from the best value, and perhaps a descent to just below it.
std::vector<FileRequest> around_the_optimum(const ValueRange& range,
                                            const std::vector<Time>& offsets, bool incremental);

/// A file of each kind. Its candidates come ever nearer to the optimum, and so mostly get harder.
/// An incremental one ends below the proven bound.
std::vector<FileRequest> towards_the_optimum(const ValueRange& range);

}  // namespace samsp
