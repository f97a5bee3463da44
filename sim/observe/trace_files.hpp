// Records a host's runs, and writes traces and drawings in the formats that their names ask for.
#pragma once

#include <functional>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "pmpm/options.hpp"
#include "sim/observe/drawing/final_markers.hpp"
#include "sim/observe/trace/raw_recorder.hpp"
#include "support/output_file.hpp"

namespace pmpm {

struct Drawing;
using UseDrawing = std::function<void(const Drawing&)>;

// Records only if a file is asked for; the host must then not run once this is gone. A file that
// cannot be written is refused at once.
class TraceFiles {
 public:
  TraceFiles(const api::TraceOptions& request, Host& host);

  // Whether a drawing is asked for, and no markers were chosen for it.
  bool takes_offers() const { return final_markers_ && drawn_markers_.empty(); }
  // It is drawn in place of the markers, unless another run follows.
  void offer_drawing(std::function<void(const UseDrawing&)> draw);
  // Call it once. `cut_short` says why the work ended early, if it did. Returns warnings.
  std::vector<std::string> write(const std::string& cut_short);

 private:
  void start_recording(const api::TraceOptions& request, Host& host);
  void start_drawing(const api::TraceOptions& request, Host& host);
  std::vector<std::string> end_recording(const std::string& cut_short);
  void write_trace(const std::string& path, OutputFile& file, std::vector<std::string>& warnings);
  void write_drawing(const std::string& path, bool cut_short, OutputFile& file,
                     std::vector<std::string>& warnings) const;

  const Host& host_;
  std::list<std::pair<std::string, OutputFile>> files_;
  std::string memory_trace_;  // the path of one of those, if any
  std::vector<std::string> drawn_markers_;
  std::optional<FinalMarkers> final_markers_;
  std::function<void(const UseDrawing&)> offered_;
  std::uint64_t runs_at_offer_ = 0;
  std::optional<Recorder> recorder_;
  std::optional<RawRecorder> raw_;
};

}  // namespace pmpm
