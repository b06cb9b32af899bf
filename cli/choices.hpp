// From options to the library's types.
#pragma once

#include "cli/options.hpp"
#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/applications.hpp"
#include "rcrs/reference/read.hpp"
#include "rcrs/reference/simulate.hpp"

namespace rcrs::cli {

Problem chosen_problem(const Options& options);
Scheme chosen_scheme(const Options& options);
Rational chosen_claim(const Options& options);
ReadOptions read_options(const Options& options);
/// `activity` labels the progress meter; without one there is none.
Resources chosen_resources(const Options& options, const std::string& activity);
ExactOptions exact_options(const Options& options, const std::string& activity);
SimulationOptions simulation_options(const Options& options, std::uint64_t default_trials,
                                     const std::string& activity);
PlanOptions plan_options(const Options& options, const std::string& activity);
/// False for selection, which refuses the options of the applications.
bool is_application(const Options& options);

/// Writes the library's settings as this command's flags, and leaves out those that it lacks.
Spelling flag_spelling(const Options& options);

/// Reads an option's number, and names the option if that fails.
Rational option_number(const std::string& name, const std::string& text);

/// "1 edge", "2 edges".
std::string counted(std::size_t count, const std::string& one, const std::string& many);
/// "petersen.txt: 10 vertices, 15 edges", to open a report's title.
std::string describe_input(const Options& options, const Graph& graph);

}  // namespace rcrs::cli
