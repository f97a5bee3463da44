#include "sim/cli/net_options.hpp"

#include <fmt/core.h>

#include "sim/cli/log.hpp"
#include "sim/formats/net_text.hpp"

namespace pmpm {

void NetOptions::declare(Options& options) {
  options.argument("NET", path, "The net: a .net file, or - for standard input");
}

Net NetOptions::load() const {
  Net net;
  read_net_text(read_source(path), net);
  log_step(fmt::format("read {}: {} nodes, {} links", path, net.node_count(), net.link_count()));
  return net;
}

}  // namespace pmpm
