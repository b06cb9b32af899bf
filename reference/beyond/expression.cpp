#include "reference/beyond/expression.hpp"

#include <fmt/core.h>

#include <cctype>
#include <stdexcept>

#include "reference/core/arithmetic.hpp"
#include "reference/core/scheme_access.hpp"

namespace rcrs::detail {
namespace {

template <Number N>
struct ValueAndSlope {
  N value;
  N slope;
};

class Expression {
 public:
  explicit Expression(std::string_view text);

  /// Nothing where the expression divides by zero.
  template <Number N>
  std::optional<ValueAndSlope<N>> at(const N& x) const;

 private:
  enum class Operation { constant, variable, add, subtract, multiply, divide, negate, power };
  struct Step {
    Operation operation = Operation::constant;
    Rational constant{};
    unsigned exponent = 0;
  };
  class Parser;

  /// In postfix order.
  std::vector<Step> steps_;
};

/// Recursive descent. Each rule returns the size of what it read, its leaves with powers multiplied out.
class Expression::Parser {
 public:
  Parser(std::string_view text, std::vector<Step>& steps) : text_(text), steps_(steps) {}

  void parse() {
    if (text_.size() > max_length) {
      throw LimitError(fmt::format("a pruning function has at most {} characters; shorten it", max_length));
    }
    sum();
    if (peek() != end) fail("expected an operator");
  }

 private:
  static constexpr std::size_t max_length = 500;
  static constexpr std::size_t max_size = 1000;
  static constexpr int end = -1;

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format(
        "pruning function '{}', character {}: {}; use x, numbers, + - * / ^ and brackets, as in 'x/(1+x)'",
        text_, at_ + 1, cause));
  }

  int peek() {
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    return at_ < text_.size() ? static_cast<unsigned char>(text_[at_]) : end;
  }

  bool take(std::string_view token) {
    peek();
    if (!text_.substr(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  std::size_t sum() {
    std::size_t size = product();
    while (peek() == '+' || peek() == '-') {
      const Operation operation = text_[at_++] == '+' ? Operation::add : Operation::subtract;
      size += product();
      steps_.push_back({operation});
    }
    return size;
  }

  std::size_t product() {
    std::size_t size = signed_power();
    bool after_division = false;
    while (peek() == '*' || peek() == '/' || peek() == 'x' || peek() == '(') {
      const bool implied = peek() == 'x' || peek() == '(';
      if (implied && after_division) fail("a/bc can be read in two ways, so add brackets or a *");
      after_division = peek() == '/';
      if (!implied) ++at_;
      size += signed_power();
      steps_.push_back({after_division ? Operation::divide : Operation::multiply});
    }
    return size;
  }

  std::size_t signed_power() {
    if (take("-")) {
      const std::size_t size = signed_power();
      steps_.push_back({Operation::negate});
      return size;
    }
    const std::size_t size = atom();
    if (!take("^") && !take("**")) return size;
    if (std::isdigit(peek()) == 0) fail("an exponent is a whole number");
    const Rational exponent = number();
    if (denominator(exponent) != 1) fail("an exponent is a whole number");
    if (exponent * size > max_size)
      fail(fmt::format("multiplied out, it has more than {} factors", max_size));
    steps_.push_back({Operation::power, 0, numerator(exponent).convert_to<unsigned>()});
    return std::max<std::size_t>(1, size * steps_.back().exponent);
  }

  std::size_t atom() {
    if (take("(")) {
      const std::size_t size = sum();
      if (!take(")")) fail("expected )");
      return size;
    }
    if (take("x")) {
      steps_.push_back({Operation::variable});
    } else if (std::isdigit(peek()) != 0 || peek() == '.') {
      steps_.push_back({Operation::constant, number()});
    } else {
      fail("expected x, a number or (");
    }
    return 1;
  }

  Rational number() {
    const std::size_t stop = std::min(text_.find_first_not_of("0123456789.", at_), text_.size());
    try {
      Rational value = parse_rational(text_.substr(at_, stop - at_));
      at_ = stop;
      return value;
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  std::string_view text_;
  std::vector<Step>& steps_;
  std::size_t at_ = 0;
};

Expression::Expression(std::string_view text) { Parser(text, steps_).parse(); }

template <Number N>
std::optional<ValueAndSlope<N>> Expression::at(const N& x) const {
  using Pair = ValueAndSlope<N>;
  const auto times = [](const Pair& a, const Pair& b) {
    return Pair{a.value * b.value, a.slope * b.value + a.value * b.slope};
  };
  std::vector<Pair> stack;
  const auto pop = [&] {
    Pair top = std::move(stack.back());
    stack.pop_back();
    return top;
  };

  for (const Step& step : steps_) {
    if (step.operation == Operation::constant || step.operation == Operation::variable) {
      stack.push_back(step.operation == Operation::constant ? Pair{number_cast<N>(step.constant), 0}
                                                            : Pair{x, 1});
      continue;
    }
    Pair last = pop();
    switch (step.operation) {
      case Operation::negate:
        stack.push_back({-last.value, -last.slope});
        break;
      case Operation::power:
        stack.push_back({1, 0});
        for (unsigned i = 0; i < step.exponent; ++i) stack.back() = times(stack.back(), last);
        break;
      case Operation::add:
        stack.back() = {stack.back().value + last.value, stack.back().slope + last.slope};
        break;
      case Operation::subtract:
        stack.back() = {stack.back().value - last.value, stack.back().slope - last.slope};
        break;
      case Operation::divide:
        if (last.value == 0) return std::nullopt;
        stack.back() = times(stack.back(), {1 / last.value, -last.slope / (last.value * last.value)});
        break;
      default:
        stack.back() = times(stack.back(), last);
    }
  }
  return pop();
}

}  // namespace

Pruning parse_pruning(const std::string& text) {
  const auto expression = std::make_shared<const Expression>(text);
  const auto exactly = [=]<Number N>(const N& x) {
    // A double is evaluated as the rational that it is, or 1 - 1/(1+x) would lose a tiny x.
    const auto f = expression->at(Rational(x));
    if (!f) refuse_pruning(text, "divides by zero", show(x));
    if (x == 0 && f->value != 0) refuse_pruning(text, "is " + show(f->value), "0");
    return *f;
  };
  const auto value = [=]<Number N>(const N& x) { return number_cast<N>(exactly(x).value); };
  const auto roughly = [=](double x) {
    const auto f = expression->at(x);
    return f && f->value >= 0 && f->value <= x ? f->value : value(x);
  };
  return {value, value, [=] { return exactly(0.0).slope; }, text, roughly};
}

}  // namespace rcrs::detail
