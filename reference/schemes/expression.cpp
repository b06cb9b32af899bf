#include "reference/schemes/expression.hpp"

#include <fmt/core.h>

#include <boost/container/small_vector.hpp>
#include <cctype>

#include "reference/core/arithmetic.hpp"
#include "reference/core/rule.hpp"

namespace rcrs::detail {
namespace {

/// A value with its derivative by x.
struct WithSlope {
  Rational value;
  Rational slope{};

  static WithSlope of(const Rational& constant, double /*rounded*/) { return {constant}; }
  WithSlope operator-() const { return {-value, -slope}; }
  WithSlope operator+(const WithSlope& other) const { return {value + other.value, slope + other.slope}; }
  WithSlope operator*(const WithSlope& other) const {
    return {value * other.value, slope * other.value + value * other.slope};
  }
  std::optional<WithSlope> inverse() const {
    return value == 0 ? std::nullopt : std::optional(WithSlope{1 / value, -slope / (value * value)});
  }
};

/// Doubles with a running bound on their errors, which shows when digits have cancelled. Each operation is a
/// loop that the compiler turns into vector instructions.
template <std::size_t Count>
struct WithErrors {
  std::array<double, Count> value;
  std::array<double, Count> error;

  /// `operation` gives a result and the error that it inherits. Rounding and underflow add to that.
  template <std::invocable<std::size_t> Operation>
  static WithErrors each(const Operation& operation) {
    WithErrors result;
    for (std::size_t i = 0; i < Count; ++i) {
      const auto [computed, inherited] = operation(i);
      result.value[i] = computed;
      result.error[i] = inherited + 0x1p-52 * std::abs(computed) + 0x1p-1000;
    }
    return result;
  }
  static WithErrors of(const Rational& /*constant*/, double near) {
    return each([&](std::size_t) { return std::pair(near, 0.0); });
  }
  WithErrors operator-() const {
    return each([&](std::size_t i) { return std::pair(-value[i], error[i]); });
  }
  WithErrors operator+(const WithErrors& other) const {
    return each(
        [&](std::size_t i) { return std::pair(value[i] + other.value[i], error[i] + other.error[i]); });
  }
  WithErrors operator*(const WithErrors& other) const {
    return each([&](std::size_t i) {
      return std::pair(value[i] * other.value[i], error[i] * (std::abs(other.value[i]) + other.error[i]) +
                                                      std::abs(value[i]) * other.error[i]);
    });
  }
  /// A divisor that may be zero gives an infinite error, or NaN.
  std::optional<WithErrors> inverse() const {
    return each([&](std::size_t i) {
      const double margin = std::abs(value[i]) - error[i];
      const double inverted = 1 / value[i];
      return std::pair(inverted, 2 * error[i] * std::abs(inverted) / (margin + std::abs(margin)));
    });
  }

  /// Whether a value of f is close enough to the truth that f(x) / x is right to 13 places.
  bool serves(std::size_t i, double x) const { return error[i] <= 2e-14 * x; }
};

template <class Value>
concept ExpressionValue = requires(const Value value) {
  { -value + value* Value::of(Rational(), 0) } -> std::same_as<Value>;
  { value.inverse() } -> std::same_as<std::optional<Value>>;
};

class Expression {
 public:
  explicit Expression(std::string_view text);

  bool uses_time() const { return std::ranges::count(steps_, Operation::time, &Step::operation) > 0; }
  /// Nothing where the expression divides by zero.
  template <ExpressionValue Value>
  std::optional<Value> at(const Value& x, const Value& t) const {
    using enum Operation;
    boost::container::small_vector<Value, 8> stack;
    for (const Step& step : steps_) {
      if (step.operation == constant) {
        stack.push_back(Value::of(step.constant, step.rounded));
        continue;
      }
      if (step.operation == variable || step.operation == time) {
        stack.push_back(step.operation == time ? t : x);
        continue;
      }
      Value& last = stack.back();
      if (step.operation == power) {
        const Value base = std::exchange(last, Value::of(1, 1));
        for (unsigned i = 0; i < step.exponent; ++i) last = last * base;
        continue;
      }
      if (step.operation == negate || step.operation == subtract) last = -last;
      if (step.operation == negate) continue;
      if (step.operation == divide) {
        std::optional<Value> inverse = last.inverse();
        if (!inverse) return std::nullopt;
        last = std::move(*inverse);
      }
      Value& first = stack[stack.size() - 2];
      first = step.operation == add || step.operation == subtract ? first + last : first * last;
      stack.pop_back();
    }
    return std::move(stack.back());
  }

 private:
  enum class Operation { constant, variable, time, add, subtract, multiply, divide, negate, power };
  struct Step {
    Operation operation = Operation::constant;
    Rational constant{};
    unsigned exponent = 0;
    double rounded = to_double(constant);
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
        "pruning function '{}', character {}: {}; use x, t, numbers, + - * / ^ and brackets, as in 'x/(1+x)'",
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
    while (peek() == '*' || peek() == '/' || peek() == 'x' || peek() == 't' || peek() == '(') {
      const bool implied = peek() != '*' && peek() != '/';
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
    } else if (take("t")) {
      steps_.push_back({Operation::time});
    } else if (std::isdigit(peek()) != 0 || peek() == '.') {
      steps_.push_back({Operation::constant, number()});
    } else {
      fail("expected x, t, a number or (");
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

/// A tiny x stands in for 0, where f(x) / x is a limit.
void propose_survivals(const Expression& expression, std::span<const double> x, std::span<const double> t,
                       std::span<double> survivals) {
  constexpr std::size_t block = 16;
  for (std::size_t first = 0; first < x.size(); first += block) {
    const std::size_t count = std::min(block, x.size() - first);
    WithErrors<block> xs{}, ts{};
    for (std::size_t i = 0; i < count; ++i) {
      xs.value[i] = x[first + i] == 0 ? 0x1p-100 : x[first + i];
      ts.value[i] = t[first + i];
    }
    const WithErrors<block> f = *expression.at(xs, ts);
    for (std::size_t i = 0; i < count; ++i)
      survivals[first + i] = f.serves(i, xs.value[i]) ? f.value[i] / xs.value[i] : -1;
  }
}

}  // namespace

Pruning parse_pruning(const std::string& text) {
  const auto expression = std::make_shared<const Expression>(text);
  const bool knows_time = expression->uses_time();
  const auto exactly = [=]<Number N>(const N& x, const N& t) {
    // Only x = 0 needs the slope, and zeros are quick to carry along.
    const auto f = expression->at<WithSlope>({Rational(x), x == 0 ? 1 : 0}, {Rational(t)});
    if (f && (x != 0 || f->value == 0)) return *f;
    refuse_pruning(text, f ? "is " + show(f->value) : "divides by zero", show(x), knows_time ? show(t) : "");
  };
  // Where doubles lose digits, as 1 - 1/(1+x) does for a tiny x, they are taken as the fractions they are.
  const auto in_doubles = [=](double x, double t) {
    const auto f = *expression->at<WithErrors<1>>({{x}, {0}}, {{t}, {0}});
    return f.serves(0, x) ? f.value[0] : to_double(exactly(x, t).value);
  };
  return {in_doubles,
          [=](const Rational& x, const Rational& t) { return exactly(x, t).value; },
          [=](const Rational& t) { return exactly(Rational(0), t).slope; },
          knows_time,
          text,
          [=](auto x, auto t, auto survivals) { propose_survivals(*expression, x, t, survivals); }};
}

}  // namespace rcrs::detail
