// A family made to order, from generated machines.
#pragma once

#include <cstdint>

#include "campaign/shard.hpp"
#include "tools/benchmarks/benchmarks.hpp"

namespace samsp {

struct FamilyOrder {
  int files = 100;
  /// Of those.
  int incremental = 20;
  int most_of_a_kind = 10;
  /// Of the first instance.
  std::uint64_t seed = 1;
  /// It deals out the kinds. The numbers above are for this shard alone.
  Shard shard;
  /// The words of a command that writes the files of an instance, but for `--only`.
  std::vector<std::string> command;
};

/// Takes the kinds in turn, and makes each one's next instance larger or smaller by how its last
/// one fared. It ends when the order is filled, or no kind promises more. Throws as
/// `FamilyWriter::add` does.
void fill_order(const FamilyOrder& order, FamilyWriter& writer);

/// Adds the one instance that `KIND,SEED,TESTS` names. Throws `InputError` if it names none.
void add_only(const std::string& name, const FamilyOrder& order, FamilyWriter& writer);

}  // namespace samsp
