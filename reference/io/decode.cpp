// From a file to UTF-8 text: gzip, encodings and the marks that editors add.
#define ZLIB_CONST
#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

using namespace std::string_view_literals;

/// What a byte-order mark, the zero bytes of UTF-16 or an XML declaration says; otherwise empty.
std::string marked_encoding(std::string_view bytes) {
  static const std::vector<std::pair<std::string_view, std::string_view>> marks{
      {"\xEF\xBB\xBF", "UTF-8"},
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE", "UTF-16LE"},
      {"\xFE\xFF", "UTF-16BE"}};
  for (const auto& [mark, encoding] : marks) {
    if (bytes.starts_with(mark)) return std::string(encoding);
  }

  const std::string_view start = bytes.substr(0, 400);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) > std::max(start.size() / 4, 8 * std::min(zeros[0], zeros[1])))
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  const std::string_view declaration = start.substr(0, start.find("?>"));
  if (!declaration.starts_with("<?xml") || !has(declaration, "encoding")) return "";
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == npos) return "";
  const std::string_view name =
      declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1);
  // Text that could be read this far is not UTF-16, whatever it says.
  return lower_case(name).starts_with("utf") ? "UTF-8" : std::string(name);
}

[[noreturn]] void refuse_bytes(std::string_view before, std::string_view encoding) {
  refuse(LineCounter(before).at(before.size()), {{"name its encoding with {}", "encoding"}},
         "the text is not valid {}", encoding);
}

std::string converted_to_utf8(std::string& bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    refuse(0, {{"give {} a name from `iconv -l`", "encoding"}}, "{} is unknown", excerpt(encoding));

  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 1U << 14U> chunk{};
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  for (bool flushed = false; !flushed;) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    flushed = in_left == 0;
    const bool stopped =
        iconv(opened, flushed ? nullptr : &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) &&
        errno != E2BIG;
    text.append(chunk.data(), out);
    if (stopped) refuse_bytes(text, encoding);
    require_file_size(text.size());
  }
  return text;
}

/// The limit on a file's size applies to what comes out.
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
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == npos) break;
    inflateReset(&stream);
  }
  if (plain.starts_with(signature))
    fail_at(0, "the file is compressed with gzip twice; pipe it through zcat");
  return plain;
}

/// Whether some character beyond ASCII is valid UTF-8.
bool has_utf8_character(std::string_view bytes) {
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (static_cast<unsigned char>(bytes[i]) >= 0xC2U && valid_utf8_prefix(bytes.substr(i, 4)) > 0)
      return true;
  }
  return false;
}

/// Text copied from Markdown comes between ``` lines, which would read as vertices. Line numbers are kept.
void drop_code_fence(std::string& text) {
  const std::string_view content = trimmed(text);
  const std::size_t opening_size = content.find_first_of("\r\n");
  if (!content.starts_with("```") || !content.ends_with("```") || opening_size == npos) return;
  const auto start = static_cast<std::size_t>(content.data() - text.data());
  text.resize(start + content.size() - 3);
  text.erase(start, opening_size);
}

}  // namespace

void require_file_size(std::uintmax_t bytes) {
  if (bytes > max_file_bytes)
    fail_at<LimitError>(0, "the file is past the limit of {} GiB; split it", max_file_bytes >> 30U);
}

std::string read_bytes(const std::filesystem::path& file) {
  const auto give_up = [] { fail_at(0, "cannot read: {}; check the path", std::strerror(errno)); };
  const bool piped = file == "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      piped ? nullptr : std::fopen(file.c_str(), "rb"), std::fclose);
  if (!piped && !opened) give_up();
  std::FILE* stream = piped ? stdin : opened.get();
  std::string bytes;
  std::error_code unknown;
  if (const auto size = std::filesystem::file_size(piped ? "/dev/stdin" : file, unknown); !unknown) {
    require_file_size(size);
    bytes.reserve(size);
  }

  std::array<char, 1U << 16U> chunk{};
  while (const std::size_t size = std::fread(chunk.data(), 1, chunk.size(), stream)) {
    if (bytes.empty()) refuse_binary_formats({chunk.data(), size});
    require_file_size(bytes.size() + size);
    bytes.append(chunk.data(), size);
  }
  if (std::ferror(stream) != 0) give_up();
  return bytes;
}

std::size_t valid_utf8_prefix(std::string_view text) {
  using namespace boost::locale;
  for (auto next = text.begin(); next != text.end();) {
    next = std::find_if(next, text.end() - 1, [](char c) { return (c & 0x80) != 0; });
    const auto size = static_cast<std::size_t>(next - text.begin());
    if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(next, text.end()))) return size;
  }
  return text.size();
}

std::string decode_text(std::string bytes, const ReadOptions& options) {
  bytes = without_gzip(std::move(bytes));
  refuse_binary_formats(bytes);
  const std::string encoding = options.encoding.value_or(marked_encoding(bytes));
  if (!encoding.empty() && encoding != "UTF-8") bytes = converted_to_utf8(bytes, encoding);
  if (const std::size_t zero = bytes.find('\0'); zero != npos)
    fail_at(LineCounter(bytes).at(zero), "the file is binary or damaged; save it as text");

  if (const std::size_t valid = valid_utf8_prefix(bytes); valid < bytes.size()) {
    // Beside valid UTF-8, a guess could spell one name in two ways.
    const std::string_view before = std::string_view(bytes).substr(0, valid);
    if (!encoding.empty() || has_utf8_character(bytes)) refuse_bytes(before, "UTF-8");
    bytes = converted_to_utf8(bytes, "Windows-1252");
    advise(options, 0, {{"{} names another", "encoding"}}, "not UTF-8, so read as Windows-1252");
  }
  std::size_t marks = 0;
  while (bytes.compare(marks, 3, "\xEF\xBB\xBF") == 0) marks += 3;
  bytes.erase(0, marks);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // DOS's end-of-file mark
  drop_code_fence(bytes);
  // A table that is pasted from a web page may have only no-break spaces between its cells.
  if (bytes.find_first_of(" \t,;|\"") == npos) {
    for (std::size_t at = 0; (at = bytes.find("\u00A0", at)) != npos;) bytes.replace(at, 2, "  ");
  }
  return bytes;
}

}  // namespace rcrs::detail
