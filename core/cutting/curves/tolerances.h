// How fine the tool path is. It is worked out in millimetres, whatever the problem's unit, since
// machines and their programs are equally fine for all jobs.

#pragma once

namespace nestd::cutting {

// No move is shorter, and the path strays no further from where it should be.
inline constexpr double kHair = 1e-3;
// Two parts' paths that are this near are one line, and are cut once.
inline constexpr double kSameLine = 4e-3;
// Added to the distances that must hold in the printed program, to allow for its rounding.
inline constexpr double kSlack = 5e-3;
// Cuts that come this near count as joined, however thin the beam is.
inline constexpr double kJoined = 0.05;

}  // namespace nestd::cutting
