#include "server/support/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <new>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "proto/wire/errors.h"

namespace nestd {
namespace {

// Added to the size of zlib's window.
constexpr int kAsGzip = 16;
constexpr int kEitherHeader = 32;
constexpr int kMemoryLevel = 8;

z_stream Reading(std::string_view bytes) {
  return {.next_in = reinterpret_cast<const Bytef*>(bytes.data()),
          .avail_in = static_cast<uInt>(bytes.size())};
}

// Appends one block of output, and returns zlib's code.
int Step(int (*codec)(z_streamp, int), int flush, z_stream& stream, std::string& out) {
  std::array<char, 32 << 10> block;
  stream.next_out = reinterpret_cast<Bytef*>(block.data());
  stream.avail_out = block.size();
  const int code = codec(&stream, flush);
  out.append(block.data(), block.size() - stream.avail_out);
  return code;
}

}  // namespace

std::string Gzip(std::string_view bytes) {
  z_stream stream = Reading(bytes);
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + kAsGzip, kMemoryLevel,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const absl::Cleanup end = [&] { deflateEnd(&stream); };
  std::string out;
  while (Step(deflate, Z_FINISH, stream, out) == Z_OK) {
  }
  return out;
}

bool IsCompressed(std::string_view bytes) {
  if (bytes.size() < 2) return false;
  const int header = static_cast<uint8_t>(bytes[0]) << 8 | static_cast<uint8_t>(bytes[1]);
  return header == 0x1f8b || header == 0x7801 || header == 0x785e || header == 0x789c ||
         header == 0x78da;
}

absl::StatusOr<std::string> Inflate(std::string_view bytes, int64_t most_bytes) {
  z_stream stream = Reading(bytes);
  if (inflateInit2(&stream, MAX_WBITS + kEitherHeader) != Z_OK) throw std::bad_alloc();
  const absl::Cleanup end = [&] { inflateEnd(&stream); };
  std::string out;
  int code = Z_OK;
  while (code == Z_OK) {
    code = Step(inflate, Z_NO_FLUSH, stream, out);
    if (std::ssize(out) > most_bytes) return MessageTooLarge(most_bytes);
    // A gzip file may be several, one after another.
    if (code == Z_STREAM_END && stream.avail_in > 0) code = inflateReset(&stream);
  }
  if (code == Z_STREAM_END) return out;
  return absl::InvalidArgumentError("the compressed request is damaged or cut short");
}

absl::Status MessageTooLarge(int64_t most_bytes) {
  return Error(
      absl::StatusCode::kResourceExhausted, "MESSAGE_TOO_LARGE",
      absl::StrCat("the request is larger than the server's limit of ", most_bytes, " bytes"));
}

}  // namespace nestd
