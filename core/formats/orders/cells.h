// The headings and cells of a list, as people write them.

#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/formats/orders/table.h"
#include "core/formats/text/findings.h"
#include "core/model/problem.h"

namespace nestd::formats {

// Headings are listed in small letters, without spaces or punctuation. An earlier one is the better
// claim.
inline constexpr char kQuantityHeadings[] =
    "quantity qty quantities count copies amount pcs pieces menge anzahl stück stückzahl "
    "quantité qté cantidad quantità количество 数量";
inline constexpr char kMaterialHeadings[] =
    "material grade alloy werkstoff matière matériau materiale материал 材料 材质";
inline constexpr char kThicknessHeadings[] =
    "thickness thick thk dicke stärke blechdicke épaisseur espesor spessore толщина 厚度 板厚";

// For each list of headings, its column or -1.
std::vector<int> FindColumns(const Row& row, std::span<const std::string_view> headings);
// Warns of each heading that is neither among `columns` nor one of metadata.
void WarnOfOtherColumns(const std::vector<std::string>& headings, const std::vector<int>& columns,
                        const char* known, Findings& findings);

bool IsTotal(const Row& row);
void Replace(std::string& text, std::string_view from, std::string_view to);
absl::Status ParseWhole(const std::string& cell, const char* what, int least, int most, int& value);

// One row's cells, by the index of their heading in FindColumns. An empty cell leaves a value
// alone.
class Cells {
 public:
  Cells(const Row& row, const std::vector<int>& columns) : row_(row), columns_(columns) {}

  std::string operator[](int field) const;
  bool has(int field) const;
  bool is_number(int field) const { return row_.numbers.contains(columns_[field]); }

  absl::Status RefuseDates() const;
  // 0 or more. It may have a decimal comma, and one of `units`.
  absl::Status Read(int field, const char* what, std::string_view units, double& value) const;
  absl::Status Read(int field, const char* what, bool& value) const;
  absl::Status Read(int field, const char* what, std::string& value) const;
  // From the columns headed "meta:NAME".
  Metadata ReadMetadata(const std::vector<std::string>& headings) const;

 private:
  const Row& row_;
  const std::vector<int>& columns_;
};

}  // namespace nestd::formats
