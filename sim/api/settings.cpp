#include "sim/api/settings.hpp"

#include "sim/api/state.hpp"
#include "sim/machine/host/placement.hpp"
#include "support/copy_out.hpp"
#include "support/version.hpp"

namespace pmpm::api {

Settings settings_of(const Net& net, const MachineOptions& options, std::string_view engine,
                     const Design* design) {
  Settings settings{version(),
                    commit(),
                    Access::state(net).file,
                    Access::state(net).read,
                    net.node_count(),
                    net.link_count(),
                    options};
  settings.read.format = Access::report(net).format;
  MachineOptions& machine = settings.machine;
  machine.engine = engine;
  machine.machine = design == nullptr ? "ideal" : "banked";
  if (design == nullptr) {
    machine.set = {{"Markers", kMarkers},
                   {"Lanes", kLanes},
                   {"LinkTypes", kLinkTypes},
                   {"ProgramWords", kProgramWords},
                   {"NameRegisters", kNameRegisters},
                   {"LoopDepth", kLoopDepth}};
    return settings;
  }
  machine.banks = design->banks();
  machine.set.clear();
  for (const DesignParameter& one : design->parameters()) machine.set[one.name] = one.value;
  machine.placement = placement_in_full(machine.placement);
  if (machine.memory.empty()) machine.memory = "on-chip";
  if (!machine.rtl.empty())
    settings.rtl_checksum = (design->is_board() ? Design({}, machine.rtl) : *design).checksum();
  return settings;
}

std::vector<RtlParameter> rtl_parameters(const MachineOptions& options) {
  MachineOptions banked = options;
  if (options.device.empty())
    banked = {.engine = "rtl",
              .machine = "banked",
              .banks = options.banks,
              .set = options.set,
              .rtl = options.rtl,
              .memory = options.memory};
  const Design design = MachineSpec(banked).design().value();
  std::vector<RtlParameter> all;
  for (const DesignParameter& one : design.parameters()) {
    all.push_back({one.name, one.meaning, one.range(), one.by_default, one.value});
  }
  return all;
}

std::vector<std::string> write_rtl(const std::string& folder) {
  const std::map<std::string, std::string> sources = Design().sources();
  std::vector<EmbeddedFile> files;
  files.reserve(sources.size());
  for (const auto& [name, text] : sources) files.push_back({name, text});
  return copy_out(files, folder.empty() ? "." : folder).written;
}

}  // namespace pmpm::api
