#include "client/nestctl/interrupt.h"

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <thread>

#include "client/nestctl/arguments.h"
#include "client/nestctl/console.h"

namespace nestd::ctl {

std::stop_token StopOnInterrupt() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  std::stop_source stop;
  std::thread([signals, stop] {
    int signal = 0;
    sigwait(&signals, &signal);
    PrintNote("stopping with the best layout so far; Ctrl-C again gives it up");
    stop.request_stop();
    // `timeout` and other wrappers pass one signal on twice.
    const auto echo_ends = std::chrono::steady_clock::now() + std::chrono::milliseconds(300);
    do {
      sigwait(&signals, &signal);
    } while (std::chrono::steady_clock::now() < echo_ends);
    PrintError("interrupted");
    _exit(kFailure);
  }).detach();
  return stop.get_token();
}

}  // namespace nestd::ctl
