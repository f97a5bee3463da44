// The JSON objects that describe the machine of a result.
#pragma once

#include "pmpm/results.hpp"
#include "sim/api/json_writer.hpp"

namespace pmpm::api {

// What the call was given.
struct Given {
  std::vector<std::string> arguments;
  std::string program;
};

void write_settings(JsonWriter& out, const Settings& settings, const Given& given,
                    const CallOptions& options);
void write_statistics(JsonWriter& out, const Statistics& statistics);

}  // namespace pmpm::api
