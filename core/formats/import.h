// Reads drawings, order lists and benchmark instances into parts. docs/files.md has the rules.
//
// Nothing here opens a file. Every part returned passes Validate, and whatever could be geometry
// but did not become part of one is named in a warning. Time and memory are bounded for any bytes
// by core/formats/limits.h. Safe to call from several threads.

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/model/problem.h"

namespace nestd {

struct ImportOptions {
  // The drawing's unit ("mm", "in", ...; see MillimetresPer). Empty takes it from the file.
  std::string units;
  // Layer names, in any letter case; `*` and `?` are wildcards.
  std::vector<std::string> cut_layers;      // If any, only these are cut; the rest become marks.
  std::vector<std::string> mark_layers;     // Never cut: bend lines, engraving.
  std::vector<std::string> ignored_layers;  // Not read at all.
  // Millimetres; 0 means the default.
  double join_tolerance = 0;   // Ends this close are one point. Default 0.05.
  double curve_tolerance = 0;  // Splines and ellipses are fitted this closely. Default 0.01.
  // For text that is not Unicode and does not name its code page; see DecodeText.
  std::string code_page;
};

struct Imported {
  // From drawings: in millimetres, with a quantity of 1 and no rotations, and named after the file
  // ("bracket", or "bracket-1", "bracket-2" when it holds several). Order lists and instances set
  // quantities and rotations. Ids are distinct.
  std::vector<Part> parts;
  // Single lines that start with the file's name. Show them after "warning: " and "note: ".
  std::vector<std::string> warnings;  // Something was left out, mended or guessed.
  std::vector<std::string> notes;     // Harmless: duplicates removed, dimensions skipped.
  // Ids of the parts whose rotations, or whose mirroring, the file stated. A caller's default
  // should leave those alone.
  std::vector<std::string> rotations_stated;
  std::vector<std::string> mirror_stated;
  // Instances only. Their numbers are kept as they are, whatever the options.
  std::optional<double> strip_width;
  std::string name;
};

// Gives the bytes of a file that an order list names, or NOT_FOUND. The name is as the list has
// it, with `\` turned into `/`.
using FileLookup = std::function<absl::StatusOr<std::string>(const std::string& name)>;

// Reads DXF, SVG, a CSV order list, an ESICUP XML instance or a jagua-rs JSON instance. The content
// decides the format, then the ending of `name`, which may be a path. Errors are INVALID_ARGUMENT
// and name the file, the place and what to do. Only order lists need `lookup`.
absl::StatusOr<Imported> Import(std::string_view name, std::string_view bytes,
                                const ImportOptions& options = {}, const FileLookup& lookup = {});

// Moves `more` to the end of `all`. An id that is taken gains a suffix: "bracket~2".
void Append(Imported more, Imported& all);

// Tells a jagua-rs instance from other JSON, such as a job file.
bool IsJaguaInstance(std::string_view bytes);

// Whether `name` ends as an order list does. Among files sent together, import the order lists if
// there are any, and reach the other files through the lookup.
bool IsOrderListName(std::string_view name);

}  // namespace nestd
