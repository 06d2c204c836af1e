// What the heading of a column says that it holds, in the languages of job shops.

#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/formats/orders/measures.h"

namespace nestd::formats::lists {

enum Field {
  // These name a row. A drawing is sought under each, in this order.
  kFile,
  kId,
  kPartNumber,
  kName,
  kDescription,
  kPosition,

  kLength,
  kWidth,
  kHeight,  // The second side where a list lacks one, and otherwise perhaps the thickness.
  kSize,    // All sides in one cell.
  kUnits,   // Of the drawing, or of the row's sizes.
  kUnitOfMeasure,
  kQuantity,
  kSets,  // Multiplies the quantity.
  kMaterial,
  kSubMaterial,  // Follows the material's name, as "S355" follows "steel".
  kColour,       // It may tell sheets apart, or be that of a paint.
  kThickness,
  kGauge,
  kGrade,  // Words that state a material and a thickness.

  kLevel,
  kRevision,
  kKind,  // Such as "purchased", or "sheet" beside "part".
  kVendor,
  kEnabled,

  kRotations,
  kGrain,
  kMirror,
  kPriority,
  kOrder,
  kDue,
  kValue,
  kFillers,
  kClearance,
  kSameAxis,

  kCost,
  kPricePerKg,
  kScrapPrice,
  kDensity,
  kFeed,
  kPierce,

  // No heading is read as one of these until its table is known to be of stock.
  kHeat,
  kPlace,
  kOutline,
  kClamps,

  // A list may have any number of these.
  kMetadata,
  kRemark,
  kUnneeded,  // It is known to say nothing of what is cut, as a weight or a date.
  kUnknown,
};

// What the rows of a table of sizes are.
enum class RowKind { kEither, kParts, kStock };

struct Heading {
  Field field = kUnknown;
  // Of two columns that claim one field, the lower rank has it.
  int rank = 0;
  // It only has a word of its field, or has other meanings too, so its cells must bear it out.
  bool is_loose = false;
  RowKind suggests = RowKind::kEither;
  MeasureUnit unit;
};

Heading ReadHeading(std::string_view text);

// A cell that is nothing but a unit, such as "mm" or "[in]".
std::optional<MeasureUnit> ReadUnitCell(std::string_view text);

// Its letters and digits, folded: "Qty. (pcs)" is "qtypcs".
std::string HeadingKey(std::string_view text);

// Empty unless the heading is "meta:NAME" or "metadata.NAME".
std::string MetadataKey(std::string_view heading);

// What the name of a list or of a worksheet, or a title, says that the rows are.
RowKind RowKindNamed(std::string_view text);

}  // namespace nestd::formats::lists
