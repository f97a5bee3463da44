#include "sim/cli/commands/commands.hpp"

namespace pmpm {

// Each is defined in a file of this folder.
CommandEntry upscan_command();
CommandEntry downscan_command();
CommandEntry query_command();
CommandEntry theory_command();
CommandEntry extension_command();
CommandEntry compare_command();
CommandEntry check_command();
CommandEntry repair_command();
CommandEntry edit_command();
CommandEntry shorten_command();
CommandEntry condition_command();
CommandEntry path_command();
CommandEntry rules_command();
CommandEntry batch_command();
CommandEntry run_command();
CommandEntry bench_command();
CommandEntry generate_command();
CommandEntry debug_command();
CommandEntry compile_command();
CommandEntry rtl_command();
CommandEntry examples_command();
CommandEntry info_command();
CommandEntry convert_command();

std::vector<CommandGroup> all_commands() {
  return {
      {"Run, watch and measure marker programs",
       {run_command(), debug_command(), bench_command(), compile_command(), rtl_command()}},
      {"Ask about a net",
       {upscan_command(), downscan_command(), query_command(), compare_command(), theory_command(),
        extension_command(), path_command(), rules_command(), batch_command()}},
      {"Check and change a net",
       {check_command(), repair_command(), edit_command(), shorten_command(), condition_command()}},
      {"Get, describe and convert nets",
       {examples_command(), generate_command(), info_command(), convert_command()}},
  };
}

}  // namespace pmpm
