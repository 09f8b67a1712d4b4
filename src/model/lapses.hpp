// Takes out of a project what the past has done to the resources and storages that have lapsed.
//
// Such a resource keeps the uses that are running. Where the last one that has ended leaves a state
// or a tube behind, it keeps that too. Such a storage begins with the level that it has now.
#pragma once

#include "model/project.hpp"

namespace samsp {

/// The project is as `expand` makes it, with its groups still in the user's time.
void forget_lapsed_past(Project& project);

}  // namespace samsp
