// Prints a JSON object whose first value is a long list, an item at a time.
#pragma once

#include "sim/cli/terminal/output.hpp"

namespace pmpm {

class JsonListWriter {
 public:
  explicit JsonListWriter(const std::string& key) : opening_("{\"" + key + "\":[") {}

  void add(const std::string& item) {
    print_raw(empty_ ? std::string_view(opening_) : ",");
    print_raw(item);
    empty_ = false;
  }
  // From the same object with its list empty.
  void close(const std::string& object) const {
    print_raw(object.substr(empty_ ? 0 : opening_.size()));
  }

 private:
  std::string opening_;
  bool empty_ = true;
};

}  // namespace pmpm
