// What the checker knows of the controller that is to run a program. For the built-in dialects it
// comes from the controllers' manuals, and owes nothing to the templates that write their programs.

#pragma once

#include <string>
#include <vector>

#include "core/formats/gcode/check/block.h"
#include "core/model/machine.h"

namespace nestd::formats::gcode {

struct Controller {
  Dialect dialect = Dialect::kTemplate;
  // A block that has all the words of one of these does what its name says.
  std::vector<Word> lights{{'M', 3}};
  std::vector<Word> puts_out{{'M', 5}};
  // Without these, a mark is made by the beam at the machine's power for marking.
  std::vector<Word> starts_mark;
  std::vector<Word> ends_mark;

  size_t longest_line = 255;
  bool has_absolute_centres = false;  // Unless the program says otherwise, I and J are positions.
  double dwell_seconds = 1;           // What a dwell of 1 lasts.
  bool times_pierces = false;         // It waits after lighting without being told to.
  bool lifts_head = false;            // It lifts the head for every travel likewise.

  // Not for Dialect::kTemplate, whose settings fill in the fields.
  static Controller Of(Dialect dialect);

  // Why it would refuse the line or read more into it than is meant. Empty if it would not.
  std::string ObjectionTo(std::string_view line, const Block& block) const;
};

}  // namespace nestd::formats::gcode
