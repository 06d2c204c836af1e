// Small layouts with a machine, for the tests of programs.

#pragma once

#include <gmock/gmock.h>

#include <functional>

#include "core/model/figures.h"
#include "tests/model/support.h"

namespace nestd::testing_support {

struct CutSheet {
  Problem problem;
  Solution solution;

  const Layout& layout() const { return solution.layouts[0]; }
};

inline Machine PlainMachine() { return {.settings = {.kerf = 1, .lead_in = 3, .feed = 1000}}; }

// Each shape once, where it is drawn, on a sheet from -50 to 250 both ways. `edit` sees the job
// before the machine joins it, so that a test can have what Validate would refuse for that machine.
inline CutSheet AsDrawn(const std::vector<Shape>& shapes, const Machine& machine = PlainMachine(),
                        const std::function<void(Problem&)>& edit = {}) {
  Problem problem = OnSheet(shapes, {Square(300, {-50, -50})});
  if (edit) edit(problem);
  CutSheet sheet{Valid(problem), {{{.sheet = 0}}}};
  sheet.problem.machine = machine;
  for (int part = 0; part < std::ssize(shapes); ++part)
    sheet.solution.layouts[0].placements.push_back({part});
  FillFigures(sheet.problem, sheet.solution);
  return sheet;
}

}  // namespace nestd::testing_support
