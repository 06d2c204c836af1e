// Nests in this process, with no server.

#include <iostream>

#include "core/model/validation.h"
#include "core/planning/solve.h"

int main() {
  const nestd::Part plate = {.id = "plate", .shape = {nestd::Rectangle(30, 20)}, .quantity = 4};
  const auto problem = nestd::Validate({.parts = {plate}, .strip_width = 40});
  if (!problem.ok()) {
    std::cerr << problem.status() << "\n";
    return 2;
  }

  nestd::Listener listener;
  nestd::NfpCache cache;
  nestd::InlineExecutor executor;
  const auto outcome = nestd::Solve(*problem, {}, {.moves = 1000}, listener, cache, executor);
  if (!outcome.ok()) {
    std::cerr << outcome.status() << "\n";
    return 1;
  }
  std::cout << outcome->solution.layouts[0].length << "\n";
}
