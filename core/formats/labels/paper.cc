#include "core/formats/labels/paper.h"

#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

constexpr Point kSmallestLabel{40, 20};
constexpr Point kLargestLabel{300, 300};

// The commonest sheets of labels: 24 on A4, and 10 of 4 by 2 inches on Letter.
constexpr LabelPaper kA4Labels{.page = {210, 297}, .label = {70, 37}};
constexpr LabelPaper kLetterLabels{.page = {215.9, 279.4}, .label = {101.6, 50.8}, .gap = 4.76};
constexpr LabelPaper kRollLabels{.page = kLargestLabel, .label = {100, 50}};

}  // namespace

absl::StatusOr<LabelPaper> PaperOf(const LabelOptions& options) {
  const std::string name = options.paper.empty() ? "a4" : Lower(options.paper);
  if (!IsAmong(name, "a4 letter roll"))
    return Refusal("the labels' paper is %s; it must be a4, letter or roll", Quoted(options.paper));
  LabelPaper paper = name == "a4" ? kA4Labels : name == "letter" ? kLetterLabels : kRollLabels;
  if (options.length != 0 || options.height != 0) {
    paper.label = {options.length, options.height};
    paper.gap = 0;
  }
  const auto [length, height] = paper.label;
  if (!(length >= kSmallestLabel.x && length <= paper.page.x && height >= kSmallestLabel.y &&
        height <= paper.page.y)) {
    return Refusal("a label is %g by %g mm; on this paper it must be from %g by %g to %g by %g",
                   length, height, kSmallestLabel.x, kSmallestLabel.y, paper.page.x, paper.page.y);
  }
  if (name == "roll") paper.page = paper.label;
  constexpr double kRounding = 1e-6;
  paper.columns = static_cast<int>((paper.page.x + paper.gap) / (length + paper.gap) + kRounding);
  paper.rows = static_cast<int>(paper.page.y / height + kRounding);
  return paper;
}

}  // namespace nestd::formats
