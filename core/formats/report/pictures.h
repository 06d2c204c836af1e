// The report's pictures. Every part carries its number, since a print may have no colour: where it
// is too small for that, a larger view of its corner of the sheet follows.

#pragma once

#include <string>
#include <vector>

#include "core/formats/svg/painter.h"

namespace nestd::formats {

class ReportPictures {
 public:
  explicit ReportPictures(const Problem& problem);

  // These are HTML, and refer to Definitions().
  std::string Overview(const Layout& layout);
  // Of the layout of the last overview.
  std::string Details(const Layout& layout);
  std::string Thumbnail(int part);
  std::string Definitions() const { return painter_.Definitions(); }

 private:
  struct Spot {
    Point at;  // In the part's coordinates.
    double size = 0;
    double radius = 0;
  };

  std::string ViewBox(const Box& box) const;
  // Numbers those of `placements` that it can, and leaves the others there. `is_last` numbers all.
  std::string Numbers(std::vector<Placement>& placements, double font, bool is_last) const;
  Point SpotOf(const Placement& placement) const {
    return Transform(placement.pose)(spots_[placement.part].at);
  }

  const Problem& problem_;
  SvgPainter painter_;
  std::vector<Spot> spots_;
  std::vector<std::pair<Box, std::vector<Placement>>> details_;
};

// Utilization against angle, with the angle that was chosen.
std::string GrainChart(const std::vector<Blanking>& by_angle, double chosen);

}  // namespace nestd::formats
