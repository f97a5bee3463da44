// The file that a command's changed net goes to.
#pragma once

#include <optional>

#include "sim/cli/options/net_options.hpp"
#include "support/extensions.hpp"
#include "support/inputs.hpp"
#include "support/output_file.hpp"

namespace pmpm {

class NetFile {
 public:
  std::string path;  // empty for none

  // Reads the net that is to be changed. Refuses, before any work, a path that is an input or
  // cannot be written.
  api::Net open(NetOptions options) {
    options.reading.keep_text = true;
    api::Net net = options.load();
    refuse_to_replace_input(path);
    refuse_foreign_extension(path, "net");
    if (!path.empty()) file_.emplace(path);
    return net;
  }

  void write(const api::Net& net) {
    if (!file_) return;
    net.write(file_->stream());
    file_->commit();
  }

 private:
  std::optional<OutputFile> file_;
};

}  // namespace pmpm
