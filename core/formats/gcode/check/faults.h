// What can be wrong with a cutting program.

#pragma once

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"

namespace nestd::formats::gcode {

enum class Flaw {
  kRefused,  // The controller would stop at the line, or its effect cannot be known.
  kBadArc,
  kBeamOn,  // The beam is lit while the head travels, or when the program ends.
  kNoDwell,
  kWrongFeed,
  kCutsPart,
  kPiercesAtEdge,
  kOffStock,  // Or in a clamp, or in a remnant.
  kOnFreePiece,
  kLowTravel,  // The head passes over a free piece or a clamp, and is not lifted.
  kUncut,
  kSwallowed,
  kWrongWay,
  kWrongMark,
};

struct ProgramFault {
  Flaw flaw = Flaw::kRefused;
  int line = 0;  // From 1, or 0 for something that the program lacks.
  std::string message;
};

// Keeps the first few faults, so that a program that is all wrong takes little memory.
class ProgramFaults {
 public:
  template <typename... Pieces>
  void Add(Flaw flaw, int line, const Pieces&... message) {
    if (faults_.size() == kMostFaults) return;
    faults_.push_back(
        {flaw, line, absl::StrCat(line > 0 ? absl::StrCat("line ", line, ": ") : "", message...)});
  }

  bool empty() const { return faults_.empty(); }
  std::vector<ProgramFault> Take() { return std::move(faults_); }

 private:
  static constexpr size_t kMostFaults = 50;

  std::vector<ProgramFault> faults_;
};

}  // namespace nestd::formats::gcode
