// Nests on the server at HOST:PORT.

#include <iostream>

#include "client/client.h"

int main(int argc, char** argv) {
  nesting::v1::NestRequest request;
  request.mutable_strip()->set_width(40);
  request.mutable_options()->set_move_limit(1000);
  nesting::v1::Part& plate = *request.add_parts();
  plate.set_id("plate");
  plate.set_quantity(4);
  for (const auto& [x, y] : {std::pair{0, 0}, {30, 0}, {30, 20}, {0, 20}}) {
    nesting::v1::Vertex& corner = *plate.mutable_shape()->mutable_outer()->add_points();
    corner.set_x(x);
    corner.set_y(y);
  }

  const auto client = nestd::Client::Connect(argc > 1 ? argv[1] : "");
  const auto last = client.ok() ? client->Nest(request) : client.status();
  if (!last.ok()) {
    std::cerr << last.status() << "\n";
    return 1;
  }
  std::cout << last->result().layouts(0).length() << "\n";
}
