// The report as a fragment to \input, which needs the booktabs package and nothing else, under any engine.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "front/reports/formats.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

/// A tabular cannot break across pages, so a long table is several.
constexpr std::size_t latex_rows_a_page = 30;
constexpr std::size_t widest_unwrapped_cell = 30;
constexpr std::size_t longest_latex_text = 2000;

std::string latex_ascii(char c) {
  static const std::map<char, std::string> commands{
      {'\\', "\\textbackslash{}"},    {'^', "\\textasciicircum{}"}, {'~', "\\textasciitilde{}"},
      {'<', "\\textless{}"},          {'>', "\\textgreater{}"},     {'|', "\\textbar{}"},
      {'"', "\\texttt{\\symbol{34}}"}};
  if (commands.contains(c)) return commands.at(c);
  if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) return {'\\', c};
  // These would join a ligature, or the \\ before them.
  if (std::string_view("[]*`").find(c) != std::string_view::npos) return {'{', c, '}'};
  return {c};
}

std::string latex_beyond_ascii(const Character& character) {
  static constexpr std::array<std::string_view, 25> greek{
      "\\alpha", "\\beta",   "\\gamma",   "\\delta", "\\epsilon", "\\zeta", "\\eta",  "\\theta", "\\iota",
      "\\kappa", "\\lambda", "\\mu",      "\\nu",    "\\xi",      "o",      "\\pi",   "\\rho",   "\\varsigma",
      "\\sigma", "\\tau",    "\\upsilon", "\\phi",   "\\chi",     "\\psi",  "\\omega"};
  // The Latin letters that pdflatex's default fonts lack.
  constexpr std::u32string_view missing = U"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
  const char32_t code = character.code;
  if (code == U'…') return "\\dots{}";
  if (code >= U'α' && code <= U'ω') return fmt::format("${}$", greek[code - U'α']);
  if (code >= 0xC0 && code < 0x180 && missing.find(code) == std::u32string_view::npos)
    return std::string(character.bytes);
  return fmt::format("{{\\ifdefined\\Umathchar{{}}{}\\else[U+{:04X}]\\fi}}", character.bytes,
                     static_cast<unsigned>(code));
}

std::string latex_text(const std::string& text) {
  const std::string safe = clipped(printable(text), longest_latex_text);
  std::string result;
  std::size_t unbroken = 0;
  for (std::string_view rest = safe; !rest.empty();) {
    const Character character = take_character(rest);
    unbroken = character.code == ' ' ? 0 : unbroken + 1;
    if (unbroken > widest_unwrapped_cell && unbroken % 10 == 1) result += "\\allowbreak{}";
    result += character.code < 0x80 ? latex_ascii(character.bytes[0]) : latex_beyond_ascii(character);
    if ((character.code == '-' || character.code == '\'') && rest.starts_with(character.bytes))
      result += "{}";
  }
  return result;
}

std::string latex_fraction(const Rational& value) {
  std::string text = to_string(Rational(abs(value)));
  const std::size_t slash = text.find('/');
  if (slash != std::string::npos)
    text = fmt::format("\\frac{{{}}}{{{}}}", text.substr(0, slash), text.substr(slash + 1));
  return fmt::format("${}{}$", value < 0 ? "-" : "", text);
}

std::string latex_decimal(const std::string& text) {
  const std::size_t e = text.find("e-");
  if (e == std::string::npos) return text.starts_with('-') ? '$' + text + '$' : text;
  return fmt::format("${} \\times 10^{{{}}}$", text.substr(0, e), std::stoi(text.substr(e + 1)));
}

std::string latex_cell(const Cell& cell) {
  if (const auto* exact = std::get_if<Rational>(&cell)) return latex_fraction(*exact);
  if (number_in(cell)) return latex_decimal(plain_text(cell));
  return std::holds_alternative<std::monostate>(cell) ? "--" : latex_text(plain_text(cell));
}

struct LatexColumn {
  const Column* column = nullptr;
  bool has_decimal = false;
  bool has_fraction = true;
};

/// A fraction with its middle left out is of no use in print, and makes the table too wide.
bool is_printed_whole(const Cell& cell) {
  const auto* exact = std::get_if<Rational>(&cell);
  return exact == nullptr || short_fraction(*exact) == to_string(*exact);
}

std::string latex_alignment(const Table& table, const Column& column) {
  std::string alignment = "r";
  for (std::size_t row = 0; row < table.rows; ++row) {
    const Cell cell = column.cell(row);
    if (std::holds_alternative<std::monostate>(cell)) continue;
    if (!is_text(cell)) break;
    if (display_width(exact_text(cell)) > widest_unwrapped_cell)
      return table.columns.size() > 4 ? "p{0.2\\linewidth}" : "p{0.6\\linewidth}";
    alignment = "l";
  }
  return alignment;
}

void write_latex_table(const Table& table, std::ostream& out) {
  std::vector<LatexColumn> columns;
  std::string alignments;
  std::string header;
  for (const Column& column : table.columns) {
    if (column.label.empty()) continue;
    const bool is_exact = holds_exact_numbers(table, column);
    bool has_fraction = true;
    for (std::size_t row = 0; is_exact && has_fraction && row < table.rows; ++row)
      has_fraction = is_printed_whole(column.cell(row));
    const bool has_decimal = is_exact && (shows_decimals(column) || !has_fraction);
    const std::string label = column.label.size() == 1 ? '$' + column.label + '$' : latex_text(column.label);
    header += (columns.empty() ? "" : " & ") +
              (has_decimal && has_fraction ? "\\multicolumn{2}{c}{" + label + "}" : label);
    alignments += has_decimal && has_fraction ? "cr" : latex_alignment(table, column);
    columns.push_back({&column, has_decimal, has_fraction});
  }

  if (columns.empty()) return;
  if (!table.title.empty()) out << latex_text(table.title) << "\\par\\nopagebreak\\smallskip\n";
  for (std::size_t first = 0; first < std::max<std::size_t>(table.rows, 1) && out;
       first += latex_rows_a_page) {
    out << "\\begin{tabular}{" << alignments << "}\n\\toprule\n" << header << " \\\\\n\\midrule\n";
    for (std::size_t row = first; row < std::min(table.rows, first + latex_rows_a_page); ++row) {
      std::string line;
      for (const auto& [column, has_decimal, has_fraction] : columns) {
        const Cell cell = column->cell(row);
        const auto* exact = std::get_if<Rational>(&cell);
        if (has_fraction) line += " & " + latex_cell(cell);
        if (has_decimal) line += " & " + (exact != nullptr ? latex_decimal(decimal(*exact)) : "");
      }
      out << std::string_view(line).substr(3) << (table.worst_row == row ? "\\rlap{$^\\dagger$}" : "")
          << " \\\\\n";
    }
    out << "\\bottomrule\n\\end{tabular}\\par\\medskip\n";
  }
}

}  // namespace

void write_latex(const Report& report, const Invocation& invocation, std::ostream& out) {
  out << "% " << shell_words(invocation.reproduction) << "\n% Needs \\usepackage{booktabs}.\n"
      << "\\begin{center}\n\\small\\renewcommand{\\arraystretch}{1.3}\\setlength{\\tabcolsep}{4pt}\n"
      << latex_text(report.title) << "\\par\\nopagebreak\\smallskip\n";
  if (!report.lead.empty()) out << latex_text(report.lead) << "\\par\\nopagebreak\\smallskip\n";
  for (const Table& table : report.tables) write_latex_table(report.shown(table), out);
  if (std::ranges::any_of(report.tables, [](const Table& table) { return table.worst_row.has_value(); })) {
    out << "$^\\dagger$ the worst\\par\n";
  }
  for (const Fact& fact : report.facts) {
    if (fact.label.empty()) continue;
    const auto* exact = std::get_if<Rational>(&fact.value);
    const bool whole = is_printed_whole(fact.value);
    out << latex_text(fact.label) << ": "
        << (exact == nullptr ? latex_cell(fact.value)
            : whole          ? '$' + to_string(*exact) + '$'
                             : latex_decimal(decimal(*exact)));
    if (whole && exact != nullptr && denominator(*exact) != 1) {
      out << " (" << latex_decimal(decimal(*exact)) << ')';
    }
    out << "\\par\n";
  }

  for (const CrossCheck& check : report.checks) {
    if (check.outcome == CrossCheck::Outcome::passed) continue;
    out << "\\textbf{" << (check.outcome == CrossCheck::Outcome::failed ? "Failed" : "Skipped") << ":} "
        << latex_text(check.name + ": " + check.detail) << "\\par\n";
  }
  for (const std::string& note : report.notes) out << latex_text(note) << "\\par\n";
  if (report.conclusion) {
    const Verdict verdict = report.conclusion->verdict;
    out << "\\textbf{"
        << (verdict == Verdict::holds     ? "Holds"
            : verdict == Verdict::refuted ? "Refuted"
                                          : "No verdict")
        << ":} " << latex_text(report.conclusion->sentence) << "\\par\n";
  }
  out << "\\end{center}\n";
}

}  // namespace rcrs::front
