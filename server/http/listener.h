// What the HTTP library leaves to its user: binding the port, and judging a client's certificate.

#pragma once

#include "absl/status/statusor.h"
#include "server/support/address.h"

struct MHD_Connection;

namespace nestd::http {

// Returns a listening socket, and sets the port of `address` to the one that was bound.
absl::StatusOr<int> Listen(Address& address);

// Whether the peer showed a certificate that the client CA signed for use by a client.
bool HasTrustedCertificate(MHD_Connection* connection);

}  // namespace nestd::http
