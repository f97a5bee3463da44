// pmpm rtl.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "pmpm/pmpm.hpp"
#include "sim/cli/options/machine_options.hpp"
#include "sim/cli/terminal/output.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

class RtlCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.text("--out", "DIR", folder_,
                 "Write a copy of the RTL there, to edit and run with --rtl");
    options.text("--rtl", "DIR", machine_.rtl, "List the parameters of that copy");
    options.flag("--json", json_, "Print one JSON object");
    options.examples({"pmpm rtl", "pmpm rtl --out my-rtl"}, parameter_help);
  }

  int run() override {
    if (!folder_.empty() && !machine_.rtl.empty()) throw bad_input("give --out or --rtl, not both");
    folder_.empty() ? list_parameters() : copy();
    return 0;
  }

 private:
  void list_parameters() const {
    const std::vector<api::RtlParameter> parameters = api::rtl_parameters(machine_);
    if (!json_) return print_line(parameter_table(parameters));
    Json rows = Json::array();
    for (const api::RtlParameter& one : parameters) {
      rows.push_back({{"name", one.name},
                      {"meaning", one.meaning},
                      {"range", one.range},
                      {"default", one.value}});
    }
    print_raw(json_line({{"parameters", rows}}));
  }

  void copy() const {
    const std::vector<std::string> written = api::write_rtl(folder_);
    if (json_) return print_raw(json_line({{"written", written}}));
    print_line(fmt::format("Copied {} to {}. To run that RTL, add --machine banked --rtl {}",
                           counted(written.size(), "file"), folder_, folder_));
  }

  std::string folder_;
  api::MachineOptions machine_;
  bool json_ = false;
};

}  // namespace

CommandEntry rtl_command() {
  return command_entry<RtlCommand>("rtl",
                                   "List the banked machine's parameters, or copy out its RTL");
}

}  // namespace pmpm
