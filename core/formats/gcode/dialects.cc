#include "core/formats/gcode/dialects.h"

#include "core/formats/text/findings.h"
#include "core/model/limits.h"

namespace nestd::formats::gcode {
namespace {

constexpr char kMotionSections[] = R"(
[travel]
G0 X{x} Y{y}
[line]
G1 X{x} Y{y}
[clockwise]
G2 X{x} Y{y} I{i} J{j}
[anticlockwise]
G3 X{x} Y{y} I{i} J{j}
[feed]
F{feed}
)";

// For the controllers that leave pierces and the head's height to the program.
constexpr char kPlainSections[] = R"(
[pierce]
G4 P{dwell}
[put out]
M5
[end mark]
M5
[lift]
G0 Z{height}
[lower]
G0 Z0
[end]
M2
)";

// Without a tolerance after G64, LinuxCNC rounds corners as much as its speed asks for.
constexpr char kLinuxCncSections[] = R"(
[begin]
G17 G21 G40 G49 G80 G90 G91.1 G94
G64 P0.02
M5
[light]
M3 S{power}
[start mark]
M3 S{power}
)";

// In laser mode, the beam lights at rest only under M3 and with G1 in force.
constexpr char kGrblSections[] = R"(
full power = 1000
[begin]
G17 G21 G90 G94
M5
[light]
G1 M3 S{power}
[start mark]
G1 M3 S{power}
)";

// It probes, pierces and lifts by itself, as the material that the operator has chosen says.
constexpr char kQtPlasmaCSections[] = R"(
[begin]
G17 G21 G40 G49 G64 P0.1 G80 G90 G91.1 G92.1 G94 G97
M52 P1
[own feed]
F#<_hal[plasmac.cut-feed-rate]>
[light]
M3 $0 S1
[put out]
M5 $0
[slow]
M67 E3 Q{percent}
[fast]
M68 E3 Q0
[before marks]
T1 M6
G43 H0
[start mark]
M3 $1 S1
[end mark]
M5 $1
[after marks]
T0 M6
G43 H0
[end]
M5 $-1
M2
)";

absl::StatusOr<ProgramTemplate> BuiltInTemplate(Dialect dialect) {
  std::string text = kQtPlasmaCSections;
  if (dialect != Dialect::kQtPlasmaC)
    text =
        std::string(dialect == Dialect::kGrbl ? kGrblSections : kLinuxCncSections) + kPlainSections;
  absl::StatusOr<ProgramTemplate> parsed = ParseTemplate(text + kMotionSections);
  if (parsed.ok()) parsed->controller = Controller::Of(dialect);
  return parsed;
}

}  // namespace

absl::StatusOr<ProgramTemplate> TemplateFor(const Machine& machine, Dialect dialect,
                                            const std::string& text) {
  using enum Dialect;
  if (dialect < kUnspecified || dialect > kTemplate)
    return Refusal("the dialect must be linuxcnc, qtplasmac, grbl or template");
  if (!text.empty() && dialect != kUnspecified && dialect != kTemplate)
    return Refusal("give a dialect or a template, and not both");
  if (text.size() > limits::kTemplateBytes)
    return Refusal("the template has over %d bytes", limits::kTemplateBytes);
  const std::string& own = text.empty() ? machine.program_template : text;
  if (dialect == kUnspecified && text.empty()) dialect = machine.dialect;
  if (dialect == kUnspecified) dialect = own.empty() ? kLinuxCnc : kTemplate;
  if (dialect != kTemplate) return BuiltInTemplate(dialect);
  if (own.empty()) return Refusal("the dialect is a template, but none is given");
  absl::StatusOr<ProgramTemplate> parsed = ParseTemplate(own);
  NESTD_TRY(Within("the template", parsed.status()));
  return parsed;
}

}  // namespace nestd::formats::gcode
