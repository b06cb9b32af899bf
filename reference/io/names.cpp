#include "reference/io/names.hpp"

#include <clocale>
#include <cwctype>
#include <memory>
#include <pugixml.hpp>

#include "reference/io/quantities.hpp"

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

void merge_float_ids(Listing& listing, const ReadOptions& options) {
  const auto is_float = [](const std::string& name) { return !is_digits(name) && resembles_number(name); };
  const auto first = std::ranges::find_if(listing.names, is_float);
  const auto is_other_number = [&](const std::string& name) {
    return is_float(name) && !as_whole_number(name);
  };
  if (first == listing.names.end() || std::ranges::any_of(listing.names, is_other_number)) return;
  advise(options, fmt::format("read ids such as {} as whole numbers", excerpt(*first)),
         {{"give {} to keep them as they are written", "format", "table"}});

  NameIndex merged;
  std::vector<Vertex> vertex_of(listing.names.size());
  std::ranges::transform(listing.names, vertex_of.begin(), [&](const std::string& name) {
    return merged.add(as_whole_number(name).value_or(name));
  });
  for (Edge& ends : listing.rows) ends = {vertex_of[ends.u], vertex_of[ends.v]};
  listing.names = std::move(merged).release();
}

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
