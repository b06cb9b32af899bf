// One JSON object per line: the protocol of `run` and `conform`, and the files that record a run or a search.
#pragma once

#include <istream>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "rcrs/reference/instance.hpp"

namespace rcrs::front {

using Message = nlohmann::json;

inline constexpr int protocol_version = 1;
inline constexpr int max_message_depth = 16;
inline constexpr std::size_t max_line_bytes = std::size_t{16} << 20U;

/// Throws an InputError with the cause alone; the caller knows the place.
Message parse_message(const std::string& line, int most_depth = max_message_depth);
std::string line_of(const Message& message);
/// A string field, or a whole number as its digits. Throws an InputError if it is missing or anything else.
std::string text_field(const Message& message, const std::string& key);
bool truth_field(const Message& message, const std::string& key);

/// Nothing at the end of the input. After a last line that lacks its line end, `in.eof()` is true.
std::optional<std::string> read_bounded_line(std::istream& in, std::size_t most_bytes = max_line_bytes);

/// The keys u and v, and then the further ones.
Message edge_message(const Graph& graph, EdgeId e, Message further = Message::object());
Message instance_message(const Instance<Rational>& instance);

/// Names a text in a log's header, to tell when a log belongs to other input. It does not prevent forgery.
class Fingerprint {
 public:
  void add(std::string_view text);
  std::string digits() const;

 private:
  std::uint64_t hash_ = 0xcbf29ce484222325U;
};

inline std::string fingerprint_of(std::string_view text) {
  Fingerprint fingerprint;
  fingerprint.add(text);
  return fingerprint.digits();
}

}  // namespace rcrs::front
