// Records a host's runs, and writes them in the formats that the files' names ask for.
#pragma once

#include <list>
#include <optional>
#include <string>
#include <vector>

#include "sim/observe/trace/raw_recorder.hpp"
#include "support/output_file.hpp"

namespace pmpm {

struct TraceRequest {
  std::vector<std::string> files;
  std::vector<std::string> nodes;  // each a list, "A,B,..."
  std::string cycles;              // "FIRST:LAST"
  bool raw = false;
  bool marked = false;
  bool changes = false;
};

// ".vcd, .fst, ..."
std::string trace_extensions();

// Records only if a file is asked for; the host must then not run once this is gone. A file that
// cannot be written is refused at once.
class TraceFiles {
 public:
  TraceFiles(const TraceRequest& request, Host& host);

  // Call it once. `cut_short` says why the work ended early, if it did. Returns warnings.
  std::vector<std::string> write(const std::string& cut_short);

 private:
  std::vector<std::string> paths_;
  const Net& net_;
  std::list<OutputFile> files_;
  std::optional<Recorder> recorder_;
  std::optional<RawRecorder> raw_;
};

}  // namespace pmpm
