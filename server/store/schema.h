// The store's tables, and how an older store catches up.

#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "server/store/database.h"

namespace nestd {

// The statements that take a store from one version to the next.
using Migration = std::vector<std::string>;

// The first makes version 1 from nothing. A released migration never changes: add another.
std::vector<Migration> Migrations();

// Applies those that the store lacks, all or none. A store of a newer version is left alone and
// refused with FAILED_PRECONDITION.
absl::Status Migrate(Database& database, const std::vector<Migration>& migrations = Migrations());

}  // namespace nestd
