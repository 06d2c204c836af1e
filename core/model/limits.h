// The limits past which Validate refuses a problem. docs/jobs.md lists them for users.

#pragma once

namespace nestd::limits {

inline constexpr int kParts = 5'000;
inline constexpr int kCopies = 200'000;        // Required copies of all parts together.
inline constexpr int kFillerCopies = 200'000;  // Likewise.
inline constexpr int kSheetKinds = 1'000;
inline constexpr int kMaterials = 1'000;
inline constexpr int kCuttings = 100;  // Of one material.
inline constexpr int kMachineRows = 2'000;
inline constexpr int kTemplateBytes = 16'384;
inline constexpr int kClamps = 64;  // Of one sheet.
inline constexpr int kCoilWidths = 32;
inline constexpr int kCopiesInRepeat = 200;
inline constexpr int kMetadataBytes = 16'384;   // Of one part or sheet.
inline constexpr int kRotationRanges = 16;      // Of one part.
inline constexpr int kRotations = 720;          // Of one part.
inline constexpr int kPointsPerShape = 50'000;  // Of an outline and its holes together.
inline constexpr int kPointsInAll = 2'000'000;  // Marks and labels included.
inline constexpr int kNameBytes = 256;          // An id or a layer.
inline constexpr int kDashes = 12;              // Of a line type, as in DXF.
inline constexpr int kLabelBytes = 4'096;
inline constexpr int kViolations = 1'000;   // That one refusal names.
inline constexpr double kCoordinate = 1e9;  // Either side of 0. It bounds every length too.
inline constexpr double kDegrees = 36'000;  // Either side of 0.
inline constexpr double kBulge = 1e6;
inline constexpr double kCost = 1e18;    // It bounds a part's value too.
inline constexpr int kFirstYear = 1970;  // Of a due date.
inline constexpr int kLastYear = 9999;
inline constexpr double kLeastStockSide = 1e-6;

// These three are in short sides of the narrowest stock, a millionth of which is the tolerance.
inline constexpr double kRelativeCoordinate = 1e8;
inline constexpr double kRelativeSpacing = 1e3;
inline constexpr double kLeastRelativeThickness = 5e-6;  // Twice a part's area over its perimeter.

}  // namespace nestd::limits
