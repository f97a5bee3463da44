// Prints a JSON object whose first value is a long list, an item at a time.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "sim/cli/terminal/json_line.hpp"
#include "sim/cli/terminal/output.hpp"

namespace pmpm {

class JsonListWriter {
 public:
  explicit JsonListWriter(const std::string& key) : opening_('{' + dumped(key) + ":[") {}

  void add(const Json& item) {
    print_raw(empty_ ? std::string_view(opening_) : ",");
    print_raw(dumped(item));
    empty_ = false;
  }

  // There must be at least one other key.
  void close(const Json& other_keys) const {
    print_raw((empty_ ? opening_ : "") + "]," + json_line(other_keys).substr(1));
  }

 private:
  static std::string dumped(const Json& json) {
    std::string line = json_line(json);
    line.pop_back();
    return line;
  }

  std::string opening_;
  bool empty_ = true;
};

}  // namespace pmpm
