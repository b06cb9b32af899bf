// gzip, through zlib. The limit on a file's size applies to what comes out.
#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>

#include "reference/io/decode.hpp"
#include "reference/io/formats/foreign.hpp"

namespace rcrs::detail {

std::string without_gzip(std::string bytes) {
  constexpr std::string_view signature = "\x1F\x8B";
  if (!bytes.starts_with(signature)) return bytes;
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::string plain;
  std::array<char, 1U << 16U> chunk{};
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END)
      fail_at(0, "the gzip data is damaged or cut short; copy the file again");
    const std::string_view piece(chunk.data(), chunk.size() - stream.avail_out);
    if (plain.empty()) refuse_binary_formats(piece);
    require_file_size(plain.size() + piece.size());
    plain += piece;
    if (status != Z_STREAM_END) continue;

    // Several members may follow one another, and a tape's padding may follow the last.
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string::npos) break;
    inflateReset(&stream);
  }
  if (plain.starts_with(signature))
    fail_at(0, "the file is compressed with gzip twice; pipe it through zcat");
  return plain;
}

}  // namespace rcrs::detail
