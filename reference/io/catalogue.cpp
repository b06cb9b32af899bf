#include "rcrs/reference/read.hpp"

#include <set>

#include "reference/core/parallel.hpp"
#include "reference/io/formats/formats.hpp"
#include "reference/io/interpret.hpp"

namespace rcrs {
namespace {

using namespace detail;

/// The extension in lower case, behind any .gz.
std::string extension_of(const std::filesystem::path& file) {
  return lower_case((file.extension() == ".gz" ? file.stem() : file).extension().string());
}

Catalogue& holding_one_graph(Catalogue&& catalogue, const std::string& place) {
  if (catalogue.size() == 1) return catalogue;
  fail_at(0, "{}there are {} graphs, where one is needed; keep a single line", place, catalogue.size());
}

}  // namespace

struct Catalogue::Contents {
  /// What messages start with.
  std::string place;
  /// Its `notice` is always callable.
  ReadOptions options;
  std::set<std::string> notices_given;
  /// The one graph, unless the file is graph6 or sparse6; then its text stays, and the entries point into it.
  Listing listing;
  std::string text;
  std::vector<Graph6Entry> entries;

  Contents(std::string file_place, const ReadOptions& given) : place(std::move(file_place)), options(given) {
    options.notice = [this, tell = given.notice](const std::string& message) {
      if (tell && notices_given.insert(message).second) tell(place + message);
    };
    if (options.tolerance && (*options.tolerance < 0 || *options.tolerance >= 1))
      refuse(0, {{"give {}", "tolerance", "1e-6"}}, "the tolerance must be at least 0 and below 1");
  }

  /// The steps that follow every reader.
  Listing settled(Listing read, Arcs by_default = Arcs::undirected) const {
    settle_sides(read, options);
    // Beside a constant value, an edge's one unnamed number can only be its probability.
    if (read.unnamed_attributes && read.attributes.size() == 1 && !options.p &&
        resembles_number(options.value.value_or(""))) {
      read.attributes.front().rename("p");
      read.unnamed_attributes = false;
    }
    if (options.arcs.value_or(by_default) == Arcs::mutual) return with_mutual_arcs(std::move(read), options);
    return read;
  }

  void open(std::string bytes, const std::string& extension) {
    text = decode_text(std::move(bytes), options);
    if (trimmed(text).empty()) fail_at(0, "the file is empty; list an edge, such as 'a b 1/2'");
    const FormatEntry& entry = format_of(text, extension, options);
    try {
      if (entry.read == nullptr) {
        if (options.arcs == Arcs::mutual) refuse(0, {{"drop {}", "arcs"}}, "graph6 and sparse6 have no arcs");
        entries = index_graph6(text);
        return;
      }
      listing = entry.read(text, options);
      std::string().swap(text);
      announce_similar_names(listing.names, options);
      const bool is_pool = entry.format == InputFormat::wmd && !options.two_sided;
      listing = settled(std::move(listing), is_pool ? Arcs::mutual : Arcs::undirected);
    } catch (InputError& error) {
      if (options.format == InputFormat::automatic && !entry.lookalike.empty() &&
          dynamic_cast<LimitError*>(&error) == nullptr)
        error.extend("", {{"give {} if the file is not " + std::string(entry.lookalike), "format"}});
      throw;
    }
  }

  template <std::invocable<Listing, const ReadOptions&> Interpret>
  auto take(std::size_t index, const Interpret& interpret) {
    const auto taken = [&] {
      return entries.empty() ? std::move(listing) : settled(read_graph6(entries.at(index)));
    };
    return with_place([&] { return place; }, [&] { return interpret(taken(), options); });
  }
};

Catalogue::Catalogue(const std::filesystem::path& file, const ReadOptions& options)
    : contents_(
          std::make_unique<Contents>((file == "-" ? "standard input" : file.string()) + ": ", options)) {
  with_place([&] { return contents_->place; },
             [&] { contents_->open(read_bytes(file), extension_of(file)); });
}

Catalogue::Catalogue(std::string_view bytes, const ReadOptions& options, std::in_place_t)
    : contents_(std::make_unique<Contents>("", options)) {
  require_file_size(bytes.size());
  contents_->open(std::string(bytes), "");
}

Catalogue::Catalogue(const EdgeRows& graph, const ReadOptions& options)
    : contents_(std::make_unique<Contents>("", options)) {
  contents_->listing = contents_->settled(read_edge_rows(graph, contents_->options));
}

Catalogue::Catalogue(Catalogue&&) noexcept = default;
Catalogue::~Catalogue() = default;

std::size_t Catalogue::size() const { return std::max<std::size_t>(contents_->entries.size(), 1); }

std::string Catalogue::label(std::size_t index) const {
  return contents_->entries.empty() ? "" : std::string(contents_->entries.at(index).code);
}

Instance<Rational> Catalogue::take_instance(std::size_t index) {
  return contents_->take(index, interpret_as_instance);
}

StochasticGraph<Rational> Catalogue::take_stochastic_graph(std::size_t index, Problem problem) {
  return contents_->take(index, [&](Listing listing, const ReadOptions& options) {
    return interpret_as_stochastic_graph(std::move(listing), problem, options);
  });
}

Graph Catalogue::take_graph(std::size_t index) { return contents_->take(index, interpret_as_graph); }

void Catalogue::for_each_instance(
    const std::function<std::function<void()>(std::size_t, const Instance<Rational>&)>& work,
    const Resources& resources) {
  for (std::size_t first = 0; first < size();) {
    const std::size_t last = std::min(size(), first + 256);
    std::vector<Instance<Rational>> instances;
    for (std::size_t index = first; index < last; ++index) instances.push_back(take_instance(index));
    std::vector<std::function<void()>> results(instances.size());
    parallel_for(instances.size(), part_of(resources, share_of(first, size()), share_of(last, size())),
                 [&](std::size_t i, unsigned) {
                   results[i] = with_place(
                       [&] { return fmt::format("{}graph {}: ", contents_->place, first + i + 1); },
                       [&] { return work(first + i, instances[i]); });
                 });
    for (const auto& result : results) result();
    first = last;
  }
}

Instance<Rational> read_instance(const std::filesystem::path& file, const ReadOptions& options) {
  return holding_one_graph({file, options}, file.string() + ": ").take_instance(0);
}

StochasticGraph<Rational> read_stochastic_graph(const std::filesystem::path& file, Problem problem,
                                                const ReadOptions& options) {
  return holding_one_graph({file, options}, file.string() + ": ").take_stochastic_graph(0, problem);
}

Instance<Rational> parse_instance(std::string_view text, const ReadOptions& options) {
  return holding_one_graph({text, options, std::in_place}, "").take_instance(0);
}

StochasticGraph<Rational> parse_stochastic_graph(std::string_view text, Problem problem,
                                                 const ReadOptions& options) {
  return holding_one_graph({text, options, std::in_place}, "").take_stochastic_graph(0, problem);
}

}  // namespace rcrs
