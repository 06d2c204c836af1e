#include "core/formats/labels/barcode.h"

#include <zint.h>

#include <memory>

#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {

absl::StatusOr<Barcode> BarcodeOf(std::string_view text) {
  constexpr int kMediumCorrection = 2;  // It survives the loss of 15% of the code.
  constexpr int kUtf8Eci = 26;
  const std::unique_ptr<zint_symbol, decltype(&ZBarcode_Delete)> symbol(ZBarcode_Create(),
                                                                        ZBarcode_Delete);
  if (!symbol) return absl::ResourceExhaustedError("there is no memory for a barcode");
  symbol->symbology = BARCODE_QRCODE;
  symbol->option_1 = kMediumCorrection;
  symbol->input_mode = UNICODE_MODE;
  // Without this mark a scanner would have to guess the encoding. Plain ids go without it, since
  // some scanners type it out.
  if (!IsAscii(text)) symbol->eci = kUtf8Eci;
  symbol->scale = 0.5;  // Zint draws a module 2 units wide.
  const std::basic_string<unsigned char> bytes(text.begin(), text.end());
  if (ZBarcode_Encode_and_Buffer_Vector(symbol.get(), bytes.c_str(), bytes.size(), 0) >= ZINT_ERROR)
    return Refusal("%s cannot be put in a barcode: %s", Quoted(text), symbol->errtxt);
  Barcode barcode{.modules = symbol->width};
  for (const zint_vector_rect* dark = symbol->vector->rectangles; dark != nullptr;
       dark = dark->next) {
    absl::StrAppendFormat(&barcode.path, "M%g %gh%gv%gh-%gz", dark->x, dark->y, dark->width,
                          dark->height, dark->width);
  }
  return barcode;
}

}  // namespace nestd::formats
