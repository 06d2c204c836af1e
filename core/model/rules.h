// What a problem's fields mean together, for the search, the checker and the figures alike.

#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/model/solution.h"

namespace nestd {

bool SameAngle(double degrees, double other_degrees);
inline bool SameAxis(double degrees, double other_degrees) {
  return SameAngle(2 * degrees, 2 * other_degrees);
}
bool AllowsAngle(const Part& part, double degrees);
// How far one of the part's ranges lets it turn from an angle, back and forth.
std::optional<AngleRange> PlayAt(const Part& part, double degrees);
inline bool TurnsSmoothly(const Part& part) {
  return part.free_rotation || !part.rotation_ranges.empty();
}

// What the margins and a guillotine's trims leave of a stock's bounding box.
Box WithinMargins(const Problem& problem, const Box& bounds);
double EndMargin(const Problem& problem);
// The most that any two parts must keep between them.
double WidestGap(const Problem& problem);
// The three above serve a problem of one grade, whose spacing and margin are those in force. These
// serve any problem, as a machine's table may give each grade its own.
Box WithinMargins(const Problem& problem, const Grade& grade, const Box& bounds);
double EndMargin(const Problem& problem, const Grade& grade);
double WidestGap(const Problem& problem, const Grade& grade);
// The grade that a layout is cut from. Its sheet and its parts must exist.
Grade GradeOf(const Problem& problem, const Layout& layout);

// "DC04 1.5". Empty if it has neither.
std::string NameOf(const Grade& grade);
const Material* FindMaterial(const Problem& problem, const Grade& grade);
// Kilograms a square millimetre, or 0 if that is not known.
double MassPerArea(const Problem& problem, const Grade& grade);
// Its cost, or else its mass at its material's price, or else 0.
double PriceOf(const Problem& problem, const Sheet& sheet);

// The parts of one grade and the sheets that they may go on.
struct Group {
  Grade grade;
  std::vector<int> parts;
  std::vector<int> sheets;
};
// In the order of their first parts.
std::vector<Group> GroupsOf(const Problem& problem);
// The last layout of each grade, in order.
std::vector<int> LastLayouts(const Problem& problem, std::span<const Layout> layouts);

// The search counts on one remnant only: the whole end of a last sheet. It begins here, if the
// sheet is used to this `length`.
double CropLine(const Problem& problem, double length);
bool IsWorthKeeping(const Problem& problem, const Box& remnant, double area);
// The share of a last sheet's cost that its remnant is credited with, going by its bounds.
double CreditedShare(const Problem& problem, const Box& bounds, double length);

}  // namespace nestd
