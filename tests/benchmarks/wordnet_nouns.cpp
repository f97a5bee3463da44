#include "tests/benchmarks/wordnet_nouns.hpp"

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace pmpm {

Net read_wordnet_nouns(const std::string& path) {
  std::ifstream in(path);
  if (!in) throw std::runtime_error("cannot read " + path);
  Net net;
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with(' ')) continue;  // the licence
    std::istringstream fields(line.substr(0, line.find('|')));
    std::string field;
    fields >> field;
    const Element synset = net.add_node(field);
    while (fields >> field) {
      if ((field == "@" || field == "@i") && fields >> field) {
        net.add_link({synset, net.add_node(field)});
      }
    }
  }
  return net;
}

}  // namespace pmpm
