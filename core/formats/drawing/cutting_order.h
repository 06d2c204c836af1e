// What a cut file holds, whatever its format, in the order that it is to be cut.

#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/formats/drawing/cut_styles.h"

namespace nestd::formats {

// The word by which our readers know it again.
const char* PurposeOf(Operation operation);

class CuttingOrder {
 public:
  // Layers and strokes are those of CutStyles.
  using DrawPath = absl::FunctionRef<void(const Contour&, bool closed, Operation)>;
  // On a mirrored part, a label's position is the right end of its baseline.
  using DrawText = absl::FunctionRef<void(const Label&, bool mirrored)>;

  CuttingOrder(const Problem& problem, const ExportOptions& options)
      : problem_(problem), options_(options), styles_(problem, options) {}

  // Smallest part first, so that one in a hole is cut before the hole drops out. Its outline comes
  // last, since it may then shift.
  void Draw(const Layout& layout, Point offset, DrawPath path, DrawText text);

  // One for each part of the layouts whose id was asked for and is not engraved.
  std::vector<std::string> Warnings(std::span<const Layout> layouts);

  const ExportOptions& options() const { return options_; }

  // The strokes of a part's id in its own coordinates, if they were asked for and fit.
  const std::vector<Mark>& IdOf(int part, bool mirrored);

 private:
  const Problem& problem_;
  const ExportOptions& options_;
  CutStyles styles_;
  std::map<int, double> areas_;
  std::map<std::pair<int, bool>, std::vector<Mark>> ids_;
};

}  // namespace nestd::formats
