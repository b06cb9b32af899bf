#include "reference/io/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "reference/io/formats/foreign.hpp"
#include "reference/io/limits.hpp"
#include "reference/io/listing.hpp"

namespace rcrs::detail {
namespace {

using namespace std::string_view_literals;

/// Opening bytes, and what they mean.
using Signature = std::pair<std::string_view, std::string_view>;

/// What a byte-order mark, the zero bytes of UTF-16 or an XML declaration says; otherwise empty.
std::string marked_encoding(std::string_view bytes) {
  static constexpr std::array<Signature, 5> marks{{{"\xEF\xBB\xBF", "UTF-8"},
                                                   {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                   {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                   {"\xFF\xFE", "UTF-16LE"},
                                                   {"\xFE\xFF", "UTF-16BE"}}};
  for (const auto& [mark, encoding] : marks) {
    if (bytes.starts_with(mark)) return std::string(encoding);
  }

  const std::string_view start = bytes.substr(0, 400);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) > std::max(start.size() / 4, 8 * std::min(zeros[0], zeros[1]))) {
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  }
  const std::string_view declaration = start.substr(0, start.find("?>"));
  if (!declaration.starts_with("<?xml") || !has(declaration, "encoding")) return "";
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return "";
  const std::string_view name =
      declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1);
  // Text that could be read this far is not UTF-16, whatever it says.
  return lower_case(name).starts_with("utf") ? "UTF-8" : std::string(name);
}

[[noreturn]] void refuse_bytes(std::string_view before, std::string_view encoding) {
  fail_at(LineCounter(before).at(before.size()), fmt::format("the text is not valid {}", encoding),
          {{"save it as UTF-8"}, {"name its encoding with {}", "encoding"}});
}

std::string converted_to_utf8(std::string& bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    fail_at(0, fmt::format("the encoding {} is unknown", excerpt(encoding)),
            {{"give {} a name that `iconv -l` lists", "encoding"}});
  }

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
  if (!content.starts_with("```") || !content.ends_with("```") || opening_size == std::string_view::npos)
    return;
  const auto start = static_cast<std::size_t>(content.data() - text.data());
  text.resize(start + content.size() - 3);
  text.erase(start, opening_size);
}

}  // namespace

void require_file_size(std::uintmax_t bytes) {
  if (bytes > max_file_bytes) {
    fail_at<LimitError>(0, "the file is past the limit of {} GiB; drop unused columns, or split the graph",
                        max_file_bytes >> 30U);
  }
}

std::string read_bytes(const std::filesystem::path& file) {
  const auto refuse = [] { fail_at(0, "cannot read: {}; check the path", std::strerror(errno)); };
  const bool piped = file == "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      piped ? nullptr : std::fopen(file.c_str(), "rb"), std::fclose);
  if (!piped && !opened) refuse();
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
  if (std::ferror(stream) != 0) refuse();
  return bytes;
}

std::size_t valid_utf8_prefix(std::string_view text) {
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i]);
    if (lead < 0x80U) {
      ++i;
      continue;
    }
    const std::size_t size = lead >= 0xF0U ? 4 : lead >= 0xE0U ? 3 : 2;
    if (lead < 0xC2U || lead > 0xF4U || i + size > text.size()) return i;
    // The second byte's range excludes overlong forms, surrogates and what lies past U+10FFFF.
    const auto second = static_cast<unsigned char>(text[i + 1]);
    if (second < (lead == 0xE0U ? 0xA0U : lead == 0xF0U ? 0x90U : 0x80U)) return i;
    if (second > (lead == 0xEDU ? 0x9FU : lead == 0xF4U ? 0x8FU : 0xBFU)) return i;
    for (std::size_t k = 2; k < size; ++k) {
      if ((static_cast<unsigned char>(text[i + k]) & 0xC0U) != 0x80U) return i;
    }
    i += size;
  }
  return text.size();
}

std::string decode_text(std::string bytes, const ReadOptions& options) {
  bytes = without_gzip(std::move(bytes));
  refuse_binary_formats(bytes);
  const std::string encoding = options.encoding.value_or(marked_encoding(bytes));
  if (!encoding.empty() && encoding != "UTF-8") bytes = converted_to_utf8(bytes, encoding);
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    fail_at(LineCounter(bytes).at(zero),
            "a zero byte shows that the file is binary or damaged; save it as text");
  }

  if (const std::size_t valid = valid_utf8_prefix(bytes); valid < bytes.size()) {
    // Beside valid UTF-8, a guess could spell one name in two ways.
    const std::string_view before = std::string_view(bytes).substr(0, valid);
    if (!encoding.empty() || has_utf8_character(bytes)) refuse_bytes(before, "UTF-8");
    bytes = converted_to_utf8(bytes, "Windows-1252");
    advise(options, "the text is not UTF-8, so it was read as Windows-1252",
           {{"{} names another", "encoding"}});
  }
  std::size_t marks = 0;
  while (bytes.compare(marks, 3, "\xEF\xBB\xBF") == 0) marks += 3;
  bytes.erase(0, marks);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // DOS's end-of-file mark
  drop_code_fence(bytes);
  return bytes;
}

}  // namespace rcrs::detail
