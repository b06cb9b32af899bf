// The queries of a live run and the world's replies. A reply counts only for the query that it belongs to.
#pragma once

#include <fmt/format.h>

#include "front/live/attendance.hpp"
#include "front/system/terminal.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs::front {

class Queries {
 public:
  Queries(StochasticGraph<Rational> laws, Problem problem, const Attendance& attendance, Dialogue& dialogue)
      : laws_(std::move(laws)), problem_(problem), attendance_(attendance), dialogue_(dialogue) {}

  /// Puts the query to the world. It is open until it has a reply, or until one of its ends withdraws.
  void ask(EdgeId edge) {
    query_of_[edge] = asked_.size();
    asked_.push_back({edge});
    dialogue_.say(edge_message(laws_.graph(), edge, {{"type", "query"}, {"id", asked_.size()}}), "");
  }

  bool is_open() const {
    return !asked_.empty() && !asked_.back().reply && !attendance_.has_lost_an_end(asked_.back().edge);
  }

  /// Makes a reply to the open query from what a person types.
  Message interview(const Ask& ask) const {
    const EdgeLaw<Rational>& law = laws_.law(asked_.back().edge);
    std::vector<std::string> values;
    for (const Rational& possible : possible_values(law)) values.push_back(to_string(possible));
    const std::string question =
        problem_ == Problem::query_commit
            ? ": is it present (yes or no)?"
            : fmt::format("{}: its value ({})?", law.cost > 0 ? ", at cost " + to_string(law.cost) : "",
                          clipped(fmt::to_string(fmt::join(values, ", ")), 200));
    std::string typed = ask("Query " + laws_.graph().edge_name(asked_.back().edge) + question);
    if (const auto withdrawal = attendance_.typed_withdrawal(typed)) return *withdrawal;
    for (char& c : typed) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (typed == "decline") return {{"type", "decline"}};
    if (problem_ != Problem::query_commit) return {{"type", "answer"}, {"value", typed}};
    if (typed != "y" && typed != "yes" && typed != "n" && typed != "no")
      throw InputError("type yes or no, or else decline, or withdraw and a vertex");
    return {{"type", "answer"}, {"present", typed[0] == 'y'}};
  }

  /// Takes a message of type "answer" or "decline". Returns false if it repeats an earlier one, and throws an
  /// InputError if it is any other reply but one to the open query.
  bool take_reply(const Message& message) {
    const std::string due =
        is_open() ? "a reply is due to " + described(asked_.size() - 1) : "an arrival is due";
    std::optional<std::size_t> named;
    try {
      // A transcript records what happened, and older ones took every answer for the open query.
      if (!dialogue_.is_replaying()) named = query_named_by(message);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}, so nothing was recorded; {}", error.cause(), due));
    }
    if (!named && !is_open()) require_type(message, "arrival");
    const std::size_t query = named.value_or(asked_.size() - 1);
    Asked& asked = asked_[query];
    const Reply reply = reply_in(message, asked.edge);
    if (asked.reply == reply) {
      dialogue_.notice("ignored a repeat of the reply to " + described(query));
      return false;
    }
    if (query + 1 < asked_.size() || !is_open()) {
      throw InputError(fmt::format("{}, {}, so nothing was recorded; {}", described(query),
                                   asked.reply ? "has had another reply" : "ended when a vertex withdrew",
                                   due));
    }

    asked.reply = reply;
    if (!reply.value) return true;
    cost_ += laws_.law(asked.edge).cost;
    if (std::ranges::count(possible_values(laws_.law(asked.edge)), *reply.value) == 0 &&
        !std::exchange(has_met_unlisted_value_, true)) {
      dialogue_.notice(fmt::format(
          "the instance does not list the value {} for edge {}. Such a value is recorded as it is, and "
          "decided on as the nearest listed one, here {}. The guarantee assumed that only listed values "
          "occur",
          clipped(to_string(*reply.value), 40), laws_.graph().edge_name(asked.edge),
          clipped(to_string(listed_value(asked.edge)), 40)));
    }
    return true;
  }

  /// What the world said that the edge is worth, unless it gave no answer.
  std::optional<Rational> value(EdgeId edge) const {
    return query_of_.contains(edge) ? asked_[query_of_.at(edge)].reply.value_or(Reply()).value : std::nullopt;
  }

  /// The value by which the algorithm decides: the nearest that the edge's law lists, or 0 without an answer.
  /// What is worth nothing is never taken for a listed value, and a tie goes to the lower one.
  Rational listed_value(EdgeId edge) const {
    const Rational truth = value(edge).value_or(0);
    if (truth <= 0) return 0;
    return std::ranges::min(possible_values(laws_.law(edge)), {}, [&](const Rational& listed) {
      return std::pair<Rational, Rational>(abs(listed - truth), listed);
    });
  }

  /// Of the queries that were answered.
  const Rational& cost() const { return cost_; }

 private:
  struct Reply {
    /// It has none if the query was declined.
    std::optional<Rational> value;
    bool operator==(const Reply&) const = default;
  };
  struct Asked {
    EdgeId edge = 0;
    std::optional<Reply> reply{};
  };

  /// By falling value.
  static std::vector<Rational> possible_values(const EdgeLaw<Rational>& law) {
    std::vector<Rational> values;
    Rational unlisted = 1;
    for (const auto& [probability, value] : law.outcomes) {
      if (probability > 0) values.push_back(value);
      unlisted -= probability;
    }
    if (unlisted > 0 && (values.empty() || values.back() != 0)) values.emplace_back(0);
    return values;
  }

  std::optional<std::size_t> query_named_by(const Message& message) const {
    std::optional<std::size_t> named;
    if (message.contains("id")) {
      const std::string id = text_field(message, "id");
      const std::size_t number = std::strtoull(id.c_str(), nullptr, 10);
      if (number == 0 || number > asked_.size() || std::to_string(number) != id)
        throw InputError(fmt::format("no query has had the id {}", clipped(id, 40)));
      named = number - 1;
    }
    if (!message.contains("u") && !message.contains("v")) return named;
    const EdgeId edge = attendance_.names().edge(text_field(message, "u"), text_field(message, "v"));
    const std::string name = laws_.graph().edge_name(edge);
    if (named && asked_[*named].edge != edge)
      throw InputError(fmt::format("this names edge {}, but has the id of {}", name, described(*named)));
    if (!query_of_.contains(edge)) throw InputError(fmt::format("edge {} has not been queried", name));
    return query_of_.at(edge);
  }

  Reply reply_in(const Message& message, EdgeId edge) const {
    if (message["type"] == "decline") return {};
    if (problem_ == Problem::query_commit)
      return {truth_field(message, "present") ? laws_.law(edge).outcomes.at(0).value : Rational(0)};
    // A JSON number prints as the shortest decimal of the same double, as its sender wrote it.
    const bool is_decimal = message.contains("value") && message["value"].is_number_float();
    return {parse_rational(is_decimal ? message["value"].dump() : text_field(message, "value"))};
  }

  std::string described(std::size_t query) const {
    return fmt::format("query {}, on edge {}", query + 1, laws_.graph().edge_name(asked_[query].edge));
  }

  StochasticGraph<Rational> laws_;
  Problem problem_;
  const Attendance& attendance_;
  Dialogue& dialogue_;
  /// A query's id is its place here, counted from 1.
  std::vector<Asked> asked_;
  std::unordered_map<EdgeId, std::size_t> query_of_;
  Rational cost_;
  bool has_met_unlisted_value_ = false;
};

}  // namespace rcrs::front
