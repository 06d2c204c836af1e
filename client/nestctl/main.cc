#include <csignal>
#include <exception>

#include "client/nestctl/commands.h"
#include "client/nestctl/console.h"

int main(int argc, char** argv) {
  using namespace nestd::ctl;
  // A closed pipe must not end the process before the result is written.
  std::signal(SIGPIPE, SIG_IGN);
  try {
    const auto parsed = ParseArguments(argc, argv);
    if (const auto* code = std::get_if<ExitCode>(&parsed)) return *code;
    return Run(std::get<Arguments>(parsed));
  } catch (const std::exception& error) {
    PrintError(error.what());
    return kFailure;
  }
}
