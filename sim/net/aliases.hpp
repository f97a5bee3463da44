// The other names that nodes go by: labels, synonyms, prefixed and local names.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "hw/element.hpp"
#include "sim/net/name_table.hpp"

namespace pmpm {

// In lower case, for any script that has one, and with blanks for underscores.
std::string fold_case(std::string_view text);

// Several nodes may share an alias.
class Aliases {
 public:
  struct Alias {
    std::string_view text;
    Element node;
  };

  // A node's first alias is its label.
  void add(Element node, std::string_view text);

  std::size_t size() const { return entries_.size(); }
  Alias operator[](std::size_t i) const { return {texts_[entries_[i].text], entries_[i].node}; }
  // Empty for a node without aliases.
  std::string_view label(Element node) const;
  bool label_is_shared(Element node) const;
  // Those that differ from the text at most in case.
  std::vector<Alias> like(std::string_view text) const;

 private:
  static constexpr std::uint32_t kNone = 0xFFFFFFFF;

  struct Entry {
    std::uint32_t text;
    Element node;
    std::uint32_t earlier;  // with the same folded text
  };

  NameTable texts_;
  NameTable folded_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> latest_;      // by folded text
  std::vector<std::uint32_t> labels_;      // by node
  std::vector<std::uint32_t> label_uses_;  // by text
};

}  // namespace pmpm
