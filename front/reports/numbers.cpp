#include <fmt/core.h>

#include <cmath>

#include "front/reports/formats.hpp"

namespace rcrs::front {
namespace {

enum class Rounding { down, nearest, up };

Integer rounded_to_integer(const Rational& number, Rounding rounding) {
  const Integer whole = denominator(number);
  const Integer raised = numerator(number) + (rounding == Rounding::up        ? whole - 1
                                              : rounding == Rounding::nearest ? whole / 2
                                                                              : Integer(0));
  return raised / whole - (raised % whole < 0 ? 1 : 0);
}

std::string rounded_decimal(const Rational& value, Rounding rounding, unsigned decimal_places = 6) {
  using enum Rounding;
  if (value < 0)
    return "-" + rounded_decimal(Rational(-value),
                                 rounding == up     ? down
                                 : rounding == down ? up
                                                    : nearest,
                                 decimal_places);
  const Integer unit = pow(Integer(10), decimal_places);
  if (value == 0 || value * 1000 >= 1) {
    const Integer scaled = rounded_to_integer(value * unit, rounding);
    return fmt::format("{}.{:0>{}}", Integer(scaled / unit).str(), Integer(scaled % unit).str(),
                       decimal_places);
  }
  // The estimate of the exponent is low by at most 2.
  auto exponent = static_cast<unsigned>(denominator(value).str().size() - numerator(value).str().size() - 1);
  Integer digits;
  while ((digits = rounded_to_integer(value * pow(Integer(10), exponent + decimal_places - 1), rounding)) <
         unit / 10)
    ++exponent;
  const std::string text = digits.str();
  return fmt::format("{}.{}e-{:02}", text[0], text.substr(1), exponent);
}

}  // namespace

std::string decimal(const Rational& value) { return rounded_decimal(value, Rounding::nearest); }

std::string decimal(Bound bound) {
  if (!std::isfinite(bound.value)) return decimal(bound.value);
  return rounded_decimal(Rational(bound.value), bound.is_upper ? Rounding::up : Rounding::down, bound.places);
}

std::string decimal(Sampled number) {
  if (!std::isfinite(number.value)) return decimal(number.value);
  const Rounding rounding =
      std::array{Rounding::nearest, Rounding::down, Rounding::up}.at(static_cast<std::size_t>(number.part));
  const Rational value(number.value);
  if (!std::isnormal(number.error)) return rounded_decimal(value, rounding);
  const auto exponent_of = [](double size) {
    return static_cast<int>(std::floor(std::log10(std::abs(size))));
  };
  const int last_place = exponent_of(number.error) - 1;
  if (last_place < -6) {
    const bool is_tiny = value != 0 && std::abs(number.value) < 1e-3;
    return rounded_decimal(value, rounding,
                           is_tiny ? std::clamp(exponent_of(number.value) - last_place + 1, 2, 6) : 6);
  }
  const Integer unit = pow(Integer(10), static_cast<unsigned>(std::abs(last_place)));
  if (last_place >= 0) return Integer(rounded_to_integer(value / unit, rounding) * unit).str();
  const Integer scaled = rounded_to_integer(value * unit, rounding);
  return fmt::format("{}{}.{:0>{}}", scaled < 0 ? "-" : "", Integer(abs(scaled) / unit).str(),
                     Integer(abs(scaled) % unit).str(), -last_place);
}

std::string interval_text(const Estimate& estimate, std::optional<double> standard_error) {
  return fmt::format("[{}, {}]", decimal(sampled(estimate, Sampled::Part::low_end, standard_error)),
                     decimal(sampled(estimate, Sampled::Part::high_end, standard_error)));
}

std::string decimal(double value) {
  return std::isfinite(value) ? decimal(Rational(value)) : fmt::format("{}", value);
}

std::string short_fraction(const Rational& value) {
  std::string whole = to_string(value);
  if (whole.size() <= 32) return whole;
  const auto shorten = [](const std::string& digits) {
    if (digits.size() <= 15) return digits;
    return fmt::format("{}...{}", digits.substr(0, 6), digits.substr(digits.size() - 4));
  };
  const auto slash = whole.find('/');
  if (slash == std::string::npos) return shorten(whole);
  return shorten(whole.substr(0, slash)) + "/" + shorten(whole.substr(slash + 1));
}

std::string fraction_and_decimal(const Rational& value) {
  if (denominator(value) == 1) return short_fraction(value);
  return fmt::format("{} ({})", short_fraction(value), decimal(value));
}

std::string readable_fraction(const Rational& value) {
  return short_fraction(value) == to_string(value) ? to_string(value) : fraction_and_decimal(value);
}

std::string exact_text(const Cell& cell) {
  struct Write {
    std::string operator()(std::monostate) const { return ""; }
    std::string operator()(const std::string& text) const { return text; }
    std::string operator()(const Rational& value) const { return to_string(value); }
    std::string operator()(double value) const {
      return std::isfinite(value) ? fmt::format("{}", value) : "";
    }
    std::string operator()(Bound bound) const { return (*this)(bound.value); }
    std::string operator()(Sampled number) const { return (*this)(number.value); }
    std::string operator()(std::uint64_t count) const { return std::to_string(count); }
    std::string operator()(bool truth) const { return truth ? "true" : "false"; }
    std::string operator()(const NamedEdge& edge) const { return edge.u + " " + edge.v; }
    std::string operator()(const std::vector<Rational>& list) const {
      std::string text;
      for (const Rational& number : list) text += (text.empty() ? "" : ",") + to_string(number);
      return text;
    }
  };
  return std::visit(Write{}, cell);
}

std::string plain_text(const Cell& cell) {
  if (const auto* exact = std::get_if<Rational>(&cell)) return short_fraction(*exact);
  if (const auto* estimate = std::get_if<double>(&cell)) return decimal(*estimate);
  if (const auto* bound = std::get_if<Bound>(&cell)) return decimal(*bound);
  if (const auto* number = std::get_if<Sampled>(&cell)) return decimal(*number);
  if (const auto* truth = std::get_if<bool>(&cell)) return *truth ? "yes" : "no";
  return std::holds_alternative<std::monostate>(cell) ? "-" : exact_text(cell);
}

}  // namespace rcrs::front
