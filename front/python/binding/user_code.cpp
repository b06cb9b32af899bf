// Schemes and players that are written in Python. The package checks and adapts the user's code first.
#include "front/commands/command.hpp"
#include "front/python/binding/values.hpp"
#include "rcrs/reference/schedule.hpp"

namespace rcrs::python {
namespace {

/// The history and the chance of one call of `accepts`. Python may keep it for longer than they live.
class Turn {
 public:
  template <Number N>
  Turn(const History& history, Chance<N>& chance) : history_(&history), chance_(&chance) {}
  void end() { history_ = nullptr; }

  const History& history() const {
    if (history_ == nullptr) throw IllegalMove("a history or a chance was used after its call of accepts");
    return *history_;
  }

  bool coin(py::handle probability) const {
    return with_chance([&]<Number N>(Chance<N>* chance) { return chance->coin(number<N>(probability)); });
  }
  std::size_t uniform(std::size_t count) const {
    return with_chance([&](auto* chance) { return chance->uniform(count); });
  }
  std::optional<std::size_t> pick(const py::list& weights) const {
    return with_chance([&]<Number N>(Chance<N>* chance) {
      std::vector<N> numbers;
      for (const py::handle weight : weights) numbers.push_back(number<N>(weight));
      return chance->pick(numbers);
    });
  }

 private:
  template <Number N>
  static N number(py::handle value) {
    if constexpr (std::same_as<N, double>) {
      return value.cast<double>();
    } else {
      return from_fraction(value);
    }
  }

  template <std::invocable<Chance<double>*> Draw>
  std::invoke_result_t<Draw, Chance<double>*> with_chance(const Draw& draw) const {
    static_cast<void>(history());
    return std::visit(draw, chance_);
  }

  const History* history_;
  std::variant<Chance<double>*, Chance<Rational>*> chance_;
};

template <Number N>
class PythonScheme {
 public:
  PythonScheme(const Instance<N>& instance, const Shared& start) {
    const Graph& graph = instance.graph();
    accepts_ = in_python([&] {
      py::list names, edges;
      for (Vertex v = 0; v < graph.vertex_count(); ++v) names.append(to_text(graph.name(v)));
      for (EdgeId e = 0; e < graph.edge_count(); ++e)
        edges.append(py::make_tuple(graph.edge(e).u, graph.edge(e).v, to_fraction(exactly(instance.x(e)))));
      return shared((*start)(names, edges));
    });
  }

  bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const {
    checkpoint();
    return in_python([&] {
      const py::object turn = py::cast(Turn(history, chance));
      const std::unique_ptr<Turn, void (*)(Turn*)> ending(turn.cast<Turn*>(), [](Turn* it) { it->end(); });
      return (*accepts_)(offer.arriving, offer.earlier, offer.edge, turn).template cast<bool>();
    });
  }

 private:
  static Rational exactly(const Rational& x) { return x; }
  static Rational exactly(double x) { return likely_fraction(x); }

  Shared accepts_;
};

Scheme scheme_pruned_by(py::function function, bool knows_time, bool padding) {
  const auto f = [held = shared(std::move(function))](const Rational& x, const Rational& t) {
    checkpoint();
    return in_python([&] { return from_fraction((*held)(to_fraction(x), to_fraction(t))); });
  };
  return prune_greedy_by({f, knows_time}, padding);
}

front::PlayerOn player_of(py::function start_run, py::function decide_by_names) {
  return [start = shared(std::move(start_run)),
          decide = shared(std::move(decide_by_names))](const Graph& graph) {
    const auto name = [graph](std::optional<Vertex> v) {
      return v ? py::object(to_text(graph.name(*v))) : py::none();
    };
    return Player{[=] { in_python([&] { (*start)(); }); },
                  [=](Vertex arriving, std::optional<Vertex> active) {
                    checkpoint();
                    return in_python([&] { return (*decide)(name(arriving), name(active)).cast<bool>(); });
                  }};
  };
}

}  // namespace

void bind_user_code(py::module_& module) {
  py::class_<Turn>(module, "Turn", py::is_final())
      .def(
          "has_arrived", [](const Turn& turn, Vertex v) { return turn.history().has_arrived(v); }, "vertex"_a)
      .def(
          "is_matched", [](const Turn& turn, Vertex v) { return turn.history().is_matched(v); }, "vertex"_a)
      .def("arrived_count", [](const Turn& turn) { return turn.history().arrived_count(); })
      .def("coin", &Turn::coin, "probability"_a)
      .def("uniform", &Turn::uniform, "count"_a)
      .def("pick", &Turn::pick, "weights"_a);
  py::class_<Scheme>(module, "Scheme", py::is_final())
      .def("named", &Scheme::named, "name"_a)
      .def("padded", padded);
  module.def(
      "pruned_by_expression",
      [](std::optional<std::string> text, bool padding) { return prune_greedy({std::move(text), padding}); },
      "text"_a, "padding"_a);
  module.def("parse_schedule", parse_schedule, "table"_a);
  module.def("pruned_by", scheme_pruned_by, "function"_a, "knows_time"_a, "padding"_a);
  module.def(
      "scheme_of",
      [](py::function start) { return Scheme::of<PythonScheme>("class", shared(std::move(start))); },
      "start"_a);
  py::class_<front::PlayerOn>(module, "Player", py::is_final())
      .def(py::init(&player_of), "start"_a, "decide"_a);
  module.def(
      "interrupt", [](unsigned long thread) { PyThreadState_SetAsyncExc(thread, PyExc_KeyboardInterrupt); },
      "thread"_a);
}

}  // namespace rcrs::python
