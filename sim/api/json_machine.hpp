// The JSON that every run has, whatever its answer: its machine, costs, settings and statistics.
#pragma once

#include "pmpm/results.hpp"
#include "sim/api/json_writer.hpp"

namespace pmpm::api {

// What the call was given, for its settings.
struct Given {
  std::vector<std::string> arguments;
  std::string program;
};

void write_cost(JsonWriter& out, const Cost& cost);
void write_report(JsonWriter& out, const Report& report, std::uint64_t batch_line,
                  const Given& given);

}  // namespace pmpm::api
