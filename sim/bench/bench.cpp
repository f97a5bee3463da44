// The library's `bench`: its checks, its files and its result.
#include "pmpm/bench.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "sim/api/settings.hpp"
#include "sim/bench/banks/plots.hpp"
#include "support/option_table.hpp"
#include "support/output_file.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

// An option that would have no effect is a mistake.
void refuse_foreign_options(const api::BenchOptions& options, bool graphs) {
  const auto is_among = [](const Option& row, std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, row.name) != 0;
  };
  for_each_option(options, [&](const Option& row, const auto& /*value*/, bool given) {
    if (!given) return;
    if (!graphs && is_among(row, {"scale", "edge_factor", "seed", "roots"})) {
      throw bad_input(option(row.name) + " goes with bench graphs");
    }
    if (graphs && is_among(row, {"max_depth", "starts", "entry", "bounds", "arguments"})) {
      throw bad_input(option(row.name) + " does not go with bench graphs");
    }
    if (!options.net.empty() && is_among(row, {"families", "scale", "edge_factor"})) {
      throw bad_input(fmt::format("give {} or {}, not both", option(row.name), option("net")));
    }
  });
}

// Each benchmark has its own machine.
void choose_machine(Bench& bench, const std::string& name) {
  api::MachineOptions& machine = bench.options.machine;
  const bool banks = name != "depth";
  // In C++, that is only the default.
  if (banks && machine.machine == "ideal" && caller() != Caller::kLibrary) {
    throw bad_input("bench " + name +
                    " measures the banked machine; for the ideal one use bench depth");
  }
  if (!banks && machine.machine == "banked" && bench.options.programs.empty()) {
    throw bad_input(fmt::format(
        "on the banked machine, bench depth needs a {}, such as upscan; for the built-in scans "
        "against depth, use bench banks",
        option("programs")));
  }
  if (!banks && !bench.options.sweeps.empty()) {
    throw bad_input(option("sweeps") + " goes with bench banks or bench graphs");
  }
  if (!machine.device.empty()) throw bad_input("the benchmarks do not run on a board");
  if (banks || machine.machine.empty()) machine.machine = banks ? "banked" : "ideal";
  for (const std::string& typed : bench.options.sweeps) {
    const auto [swept, values] = split_assignment(option("sweeps"), typed, "QueueDepth=2,4,16");
    bench.sweeps.push_back({swept, split_lists({values})});
  }
  product_of(bench.sweeps, machine);  // refuses bad options before any work is done
}

void open_programs(Bench& bench, bool banks) {
  const api::BenchOptions& options = bench.options;
  const std::vector<std::string>& paths = options.programs;
  const bool judged = !options.families.empty() || !options.bounds.empty();
  if (paths.empty() && (judged || !options.entry.empty() || !options.arguments.empty())) {
    throw bad_input(fmt::format("{}, {}, {} and {} need a {}", option("entry"), option("families"),
                                option("bounds"), option("arguments"), option("programs")));
  }
  if (banks && judged) {
    throw bad_input(option("families") + " and " + option("bounds") + " go with bench depth");
  }
  if (options.bounds.size() > 1 && options.bounds.size() != paths.size()) {
    throw bad_input("give one " + option("bounds") + " for all programs, or one for each");
  }
  const auto stem = [](const std::string& path) {
    return std::filesystem::path(path).stem().string();
  };
  for (std::size_t i = 0; const std::string& path : paths) {
    if (std::ranges::count(paths, path) > 1) {
      throw bad_input(fmt::format("{} {} is given twice", option("programs"), printable(path)));
    }
    const api::Program opened =
        options.open_program ? options.open_program(path)
                             : api::Program::read(path, options.entry, options.read.encoding);
    SweptProgram& swept = bench.programs.emplace_back();
    swept.name = std::ranges::count(paths, stem(path), stem) > 1 ? path : stem(path);
    swept.program = std::make_shared<Program>(api::Access::inner(opened));
    if (!options.bounds.empty())
      swept.bound = parse_bound(options.bounds[i++ % options.bounds.size()]);
  }
}

void open_net(Bench& bench) {
  const api::BenchOptions& options = bench.options;
  if (options.net.empty()) return;
  bench.net = options.open_net ? options.open_net()
                               : api::Net::read_with(options.net, options.read, bench.watch);
  const std::string file = std::filesystem::path(options.net).filename();
  bench.net_name = file.empty() ? options.net : file == "-" ? "stdin" : file;
  if (bench.net->node_count() == 0) throw bad_input(bench.net_name + " has no node to start from");
}

void give_arguments(Bench& bench) {
  std::vector<std::string>& arguments = bench.options.arguments;
  for (const std::string& list : std::exchange(arguments, {})) {
    const bool is_name = bench.net && api::Access::inner(*bench.net).find_node(list);
    // A name may hold commas.
    std::ranges::copy(is_name ? std::vector{list} : split_lists({list}),
                      std::back_inserter(arguments));
  }
  std::size_t most = 1;  // k needs a node even if no program does
  for (SweptProgram& swept : bench.programs) most = std::max(most, swept.take_arguments(arguments));
  if (arguments.size() > most) {
    throw bad_input(fmt::format("{} names {}, but no program takes more than {}",
                                option("arguments"), counted(arguments.size(), "argument"), most));
  }
}

std::vector<std::string> write_results(const Bench& bench) {
  const api::BenchOptions& options = bench.options;
  std::vector<std::string> inputs = options.programs;
  inputs.insert(inputs.end(), {options.net, options.machine.placement, options.machine.ram_costs,
                               options.machine.memory});
  for (const api::Sweep& sweep : bench.sweeps) {
    inputs.insert(inputs.end(), sweep.values.begin(), sweep.values.end());
  }
  std::vector<std::string> paths;
  for (const auto& file : bench.report.files) {
    paths.push_back(std::filesystem::path(options.out) / file.first);
    std::error_code ignored;
    for (const std::string& input : inputs) {
      if (!std::filesystem::equivalent(paths.back(), input, ignored)) continue;
      throw bad_input(
          fmt::format("a result would replace {}; choose another {}", input, option("out")));
    }
  }
  auto path = paths.begin();
  for (const auto& file : bench.report.files) write_file(*path++, file.second);
  return paths;
}

void summarize_bounds(Bench& bench, bool banks) {
  Report& report = bench.report;
  if (report.figures.contains("skipped_nets")) {
    report.summarize("Nets left out as too large for the machine: {}",
                     report.figures["skipped_nets"]);
  }
  if (!report.broken.empty()) {
    report.summarize("\nBounds broken: {}", report.broken.size());
  } else if (bench.programs.empty() || !bench.options.bounds.empty()) {
    report.summarize("\nAll {} runs kept their bounds{}.", report.rows.size(),
                     banks ? " on commands" : "");
  } else if (!banks && std::ranges::any_of(report.rows, &Measurement::waits)) {
    report.summarize("The cycles above leave out the waits for latency, which depth.csv lists.");
  }
}

std::string json_of(Bench& bench, const std::string& name, const std::vector<std::string>& files) {
  using Json = nlohmann::ordered_json;
  Json json = {{"benchmark", name},
               {"machine", bench.options.machine.machine},
               {"runs", bench.report.rows.size()},
               {"broken", bench.report.broken}};
  for (const auto& figure : bench.report.figures) json[figure.first] = figure.second;
  for (const SweptProgram& swept : bench.programs) {
    Json& program = json["programs"].emplace_back();
    program["name"] = swept.name;
    if (name == "depth") program["linear"] = swept.tightest.has_value();
    if (!swept.tightest) continue;
    program["slope"] = swept.tightest->slope;
    program["intercept"] = swept.tightest->intercept;
  }
  for (const Measurement& mean : bench.report.means) {
    Json& result =
        json["results"].emplace_back(Json{{"graph", mean.family}, {"program", mean.program}});
    for (std::size_t i = 0; i < bench.sweeps.size(); ++i)
      result[bench.sweeps[i].name] = mean.values[i];
    result.update({{"cycles", mean.cost.cycles},
                   {"edges_covered", mean.edges},
                   {"edges_per_clock", mean.edges_per_clock},
                   {"speed_up", speed_up(mean, bench.report.means)},
                   {"ram_bits", mean.ram_bits},
                   {"area_mm2", mean.area_mm2},
                   {"energy_pj", mean.energy_pj},
                   {"memory_energy_pj", mean.memory_energy_pj},
                   {"bottleneck", bottleneck_of(mean.causes).key}});
  }
  for (const api::Sweep& sweep : bench.sweeps) json["sweeps"][sweep.name] = sweep.values;
  // Those of the first machine, if there are sweeps.
  const api::MachineOptions first = product_of(bench.sweeps, bench.options.machine).front().machine;
  const std::optional<Design> design = design_of(first);
  const api::Settings settings =
      api::settings_of(bench.net.value_or(api::Net()), first, design ? "rtl" : first.engine,
                       design ? &*design : nullptr);
  json["settings"] = Json::parse(api::to_json(settings, bench.options.arguments));
  json["files"] = files;
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

api::BenchResult api::bench(const std::string& benchmark, const BenchOptions& options,
                            const Watch& watch) {
  const bool banks = benchmark == "banks", graphs = benchmark == "graphs";
  if (!banks && !graphs && benchmark != "depth") {
    throw bad_input(printable(
        fmt::format("there is no benchmark '{}'; there are depth, banks and graphs", benchmark)));
  }
  check_options(options);
  refuse_foreign_options(options, graphs);
  Bench job{options, watch};
  for (auto* tell : {&job.options.progress, &job.options.warn}) {
    if (!*tell) *tell = [](const std::string& /*unheard*/) {};
  }
  choose_machine(job, benchmark);
  if (!graphs) open_programs(job, banks);
  open_net(job);
  give_arguments(job);

  std::string& folder = job.options.out;
  if (folder.empty()) folder = "bench-" + benchmark;
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw bad_input(fmt::format("cannot make the folder '{}': {}", folder, error.message()));

  (graphs ? measure_graphs : banks ? measure_banks : measure_depth)(job);
  if (job.report.rows.empty()) throw limit_reached("no net of the sweep fits the chosen machine");
  const std::vector<std::string> files = write_results(job);
  if (!graphs) summarize_bounds(job, banks);
  job.report.summarize("Wrote {}", fmt::join(files, ", "));
  return {job.report.summary, files, job.report.broken, json_of(job, benchmark, files)};
}

}  // namespace pmpm
