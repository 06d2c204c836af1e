// Finds what stops a cutting program from being run. It reads the printed text and the layout, and
// shares nothing with the code that makes tool paths or writes programs. docs/cutting.md lists what
// it holds a program to.
//
// Distances are held on the true arcs, to 0.01 mm beyond the layout's own tolerance. Its time grows
// about as the length of the program does.

#pragma once

#include <string_view>
#include <vector>

#include "core/formats/gcode/check/controller.h"
#include "core/formats/gcode/check/faults.h"
#include "core/model/solution.h"

namespace nestd::formats::gcode {

struct ProgramVerdict {
  std::vector<ProgramFault> faults;  // The first few. None when the program can be run.
  // Travels over a free piece or a clamp, by a machine that has no way to lift its head.
  int low_travels = 0;
};

// `problem` is validated and has a machine, and `layout` is one of its sheets or its strip. The
// text may be anything at all.
ProgramVerdict CheckProgram(const Problem& problem, const Layout& layout,
                            const Controller& controller, std::string_view text);

}  // namespace nestd::formats::gcode
