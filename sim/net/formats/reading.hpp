// What every reader of a net is given, and what it reports.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/net/net.hpp"
#include "support/source.hpp"
#include "support/typography.hpp"

namespace pmpm {

// Each is empty unless the user says.
struct ReadOptions {
  std::string format;
  std::string encoding;
  // Of a table: a column's heading, or its number from 1.
  std::string child_column;
  std::string parent_column;
  std::string type_column;
};

struct ReadReport {
  struct LeftOut {
    std::string reason;  // as a plural noun phrase: "obsolete terms"
    std::uint64_t count = 0;
    std::string example;  // the first
  };

  void leave_out(std::string_view reason, std::string_view example = {}, std::uint64_t count = 1) {
    for (LeftOut& known : left_out) {
      if (known.reason != reason) continue;
      known.count += count;
      return;
    }
    left_out.push_back({std::string(reason), count, std::string(example)});
  }

  std::string format;
  std::vector<LeftOut> left_out;      // shown by `pmpm info`
  std::vector<std::string> warnings;  // shown by every command
  Watcher watcher;
};

// A name that a node gets only if no node has it for a better reason.
struct Synonym {
  std::string node;
  std::string text;
};

// One file on its way into a net that is empty so far.
struct Reading {
  std::string name;   // for messages
  std::string bytes;  // a reader may take them
  const ReadOptions& options;
  Net& net;
  ReadReport& report;
  std::vector<Synonym> synonyms;  // become aliases once the other names are known

  Source take_text() {
    Source source = decode_source(name, std::move(bytes), options.encoding);
    source.watcher = &report.watcher;
    if (!source.warning.empty()) report.warnings.push_back(source.warning);
    return source;
  }
  // For a format that people type, or paste from a paper.
  Source take_typed_text() {
    Source source = take_text();
    make_typography_plain(source.text);
    return source;
  }
};

}  // namespace pmpm
