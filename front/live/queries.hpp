// The queries of a live run and the world's replies. A reply counts only for the query that it belongs to.
#pragma once

#include "front/live/attendance.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs::front {

class Queries {
 public:
  Queries(StochasticGraph<Rational> laws, Problem problem, const Attendance& attendance, Dialogue& dialogue)
      : laws_(std::move(laws)), problem_(problem), attendance_(attendance), dialogue_(dialogue) {}

  /// Puts the query to the world. It is open until it has a reply, or until one of its ends withdraws.
  void ask(EdgeId edge);
  bool is_open() const;
  /// Makes a reply to the open query from what a person types.
  Message interview(const Ask& ask) const;
  /// Takes a message of type "answer" or "decline". Returns false if it repeats an earlier one, and throws an
  /// InputError if it is any other reply but one to the open query.
  bool take_reply(const Message& message);

  /// What the world said that the edge is worth, unless it gave no answer.
  std::optional<Rational> value(EdgeId edge) const;
  /// The value by which the algorithm decides: the nearest that the edge's law lists, or 0 without an answer.
  Rational listed_value(EdgeId edge) const;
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

  std::optional<std::size_t> query_named_by(const Message& message) const;
  Reply reply_in(const Message& message, EdgeId edge) const;
  std::string described(std::size_t query) const;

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
