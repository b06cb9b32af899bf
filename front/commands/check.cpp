#include <fmt/core.h>

#include <array>
#include <cstring>
#include <fstream>

#include "front/commands/options.hpp"
#include "front/reports/report.hpp"
#include "rcrs/exact/checker.hpp"

namespace rcrs::front {
namespace {

std::string certificate_text(const std::string& path, const std::string& name, const Invocation& invocation) {
  if (const auto* bytes = std::get_if<std::string>(&invocation.supplies.input)) return *bytes;
  std::ifstream file;
  if (path != "-") file.open(path, std::ios::binary);
  std::istream& in = path == "-" ? invocation.front_end.in() : file;
  std::string text;
  std::array<char, 4096> buffer{};
  while (in.read(buffer.data(), buffer.size()) || in.gcount() > 0) {
    text.append(buffer.data(), static_cast<std::size_t>(in.gcount()));
    if (text.size() > max_certificate_bytes) throw LimitError(name + ": a certificate has at most 16 MiB");
  }
  if (!in.eof() || in.bad()) throw InputError(fmt::format("cannot read {}: {}", name, std::strerror(errno)));
  return text;
}

struct CheckCommand {
  std::string file;

  void declare(Flags& flags) {
    flags.text("file", file, "CERTIFICATE", "The certificate; - is standard input").is_required = true;
    flags.format(false);

    using enum Key::Kind;
    flags.key({"problem"}, {text}, "The application that the certificate is for.");
    flags.key({"vertices"}, {count}, "The number of vertices.");
    flags.key({"holds"}, {truth}, "Whether every rule of the checker is met.");
    flags.key({"lp_value"}, {exact, null}, "The LP's optimum, if so.");
    flags.key({"failed_rule", "cause"}, {text, null}, "The first rule that fails, and why.");
  }

  ExitStatus run(const Invocation& invocation) const {
    const std::string name = file == "-" ? "standard input" : file;
    CertificateVerdict verdict;
    try {
      verdict = check_certificate(certificate_text(file, name, invocation));
    } catch (const OversizedCertificate& error) {
      throw LimitError(
          fmt::format("{} is past the checker's limit: {}; use shorter numbers", name, error.what()));
    } catch (const MalformedCertificate& error) {
      throw InputError(fmt::format("{} is no certificate: {}", name, error.what()),
                       {{"write one with {}", "verify", "certificate"}});
    }

    Report report{fmt::format("{}: {} on {}, {}", name, verdict.problem,
                              counted(verdict.vertex_count, "vertex", "vertices"),
                              counted(verdict.edge_count, "edge", "edges"))};
    report.facts = {
        {"problem", "", verdict.problem},
        {"vertices", "", verdict.vertex_count},
        {"lp_value", verdict.failure ? "" : "LP", verdict.failure ? Cell() : Cell(verdict.lp_value)},
        {"failed_rule", "", verdict.failure ? Cell(verdict.failure->rule) : Cell()},
        {"cause", "", verdict.failure ? Cell(verdict.failure->cause) : Cell()}};
    if (verdict.failure) {
      report.conclusion = {Verdict::refuted, fmt::format("rule `{}` fails: {}.", verdict.failure->rule,
                                                         verdict.failure->cause)};
    } else {
      report.notes = {
          "Established: this is the LP's optimum, x attains it, and the orders make each edge active "
          "with its x.",
          "Not established: any scheme's ratio, the algorithm's value, the optima, or that this is "
          "your instance."};
      report.conclusion = {Verdict::holds, "every rule of the checker is met."};
    }
    return publish(report, invocation);
  }
};

}  // namespace

Command check_command() {
  return command<CheckCommand>("check", "CertificateCheck",
                               "Check again, with independent code, a certificate that verify wrote",
                               "  rcrs check proof.json");
}

}  // namespace rcrs::front
