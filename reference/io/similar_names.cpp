// Finds names that a person would take for the same.
#include <clocale>
#include <cwctype>
#include <memory>
#include <pugixml.hpp>

#include "reference/io/interpret.hpp"

namespace rcrs::detail {
namespace {

/// In lower case, with each run of spaces of any kind as one plain space, and none at the ends.
std::string folded(const std::string& name) {
  if (std::ranges::all_of(name, [](char c) { return c > ' ' && c <= '~'; })) return lower_case(name);
  static const std::unique_ptr<std::remove_pointer_t<locale_t>, void (*)(locale_t)> unicode(
      newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr), freelocale);
  constexpr std::wstring_view other_spaces = L" \t\u00A0\u202F\u205F\u3000\uFEFF";
  std::wstring letters;
  for (const wchar_t c : pugi::as_wide(name)) {
    const bool is_space = other_spaces.find(c) != std::wstring_view::npos || (c >= 0x2000 && c <= 0x200B);
    if (!is_space) letters += static_cast<wchar_t>(unicode ? towlower_l(c, unicode.get()) : std::towlower(c));
    if (is_space && !letters.ends_with(L' ')) letters += L' ';
  }
  return std::string(trimmed(pugi::as_utf8(letters)));
}

}  // namespace

void announce_similar_names(const std::vector<std::string>& names, const ReadOptions& options) {
  if (std::ranges::all_of(names, [](const std::string& name) { return folded(name) == name; })) return;
  NameIndex seen;
  for (Vertex v = 0; v < names.size(); ++v) {
    const Vertex first = seen.add(folded(names[v]));
    if (first == v) continue;
    return options.notice(
        fmt::format("{} and {} differ only in case or in spaces, and were read as two vertices; spell them "
                    "alike if they are one",
                    excerpt(names[first]), excerpt(names[v])));
  }
}

}  // namespace rcrs::detail
