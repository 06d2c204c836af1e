// Reads the pattern pieces of a garment, as ANSI/AAMA-292 and ASTM D6673 store them in DXF: each
// block is one piece in one size, each layer's number has a meaning, and texts name the rest.

#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/formats/drawing/drawing.h"
#include "core/formats/dxf/document.h"

namespace nestd::formats {

struct Garment {
  struct Piece {
    const DxfDocument::Block* block = nullptr;
    // "Piece Name: FRONT" is {"piecename", "FRONT"}.
    std::map<std::string, std::string> facts;
    std::vector<Record> points;  // Notches and drill holes.
    int line = 0;
  };

  std::vector<Piece> pieces;   // In the file's order.
  std::optional<double> unit;  // In millimetres.
};

// Nothing for any other drawing.
std::optional<Garment> FindGarment(const DxfDocument& document);

// Each is turned so that its grain runs along x. `blank` has the curve tolerance and the effort.
absl::StatusOr<Imported> ReadPieces(const DxfDocument& document, const Garment& garment,
                                    double unit, const ImportOptions& options, const Drawing& blank,
                                    Findings& findings);

}  // namespace nestd::formats
