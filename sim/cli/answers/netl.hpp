// What a check of CANCEL links has found, as JSON and in words.
#pragma once

#include "sim/cli/answers/consistency.hpp"
#include "sim/reason/netl/legality.hpp"

namespace pmpm {

Reply findings_reply(const Net& net, const Findings& findings, bool legal,
                     const OutputOptions& output);
ConsistencyReport check_netl(Host& host, const OutputOptions& output);

// As its line in a net would be, with labels for people.
std::string link_text(const Net& net, Element link);

}  // namespace pmpm
