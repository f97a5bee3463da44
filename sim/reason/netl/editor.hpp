// Changes a net in a running machine, a link at a time.
#pragma once

#include <functional>
#include <map>
#include <set>

#include "sim/reason/netl/legality.hpp"

namespace pmpm {

// The net only grows; a link that is removed leaves the machine, and is listed here.
class NetEditor {
 public:
  // The host holds this net, and has spare elements.
  NetEditor(Net& net, Host& host);

  Host& host() const { return host_; }
  Net& net() const { return net_; }
  bool has(const Link& link) const;
  Element add(const Link& link);
  // The links that end at it go too.
  void remove(Element link);
  // It and those links, each after all that end at it.
  std::vector<Element> with_dependants(Element link) const;

  // Against the net as it was.
  std::vector<Element> added() const;
  std::vector<Element> removed() const;
  bool is_present(Element link) const { return !absent_.contains(link); }

 private:
  void note_ends(Element link);

  Net& net_;
  Host& host_;
  std::uint32_t original_links_;
  std::set<Element> absent_;
  std::map<Element, std::set<Element>> ending_at_;  // for each link that others end at
};

struct Recheck {
  std::vector<Element> cancels;
  Findings findings;
  Counts counts;
};

// Each makes the change, and checks only the CANCEL links that it can affect.
Recheck add_and_recheck(NetEditor& editor, const Link& link);
Recheck remove_and_recheck(NetEditor& editor, Element link);
Recheck recheck_all(NetEditor& editor);

// Makes the net legal. `inherits(x, y)` answers the question: is x a y?
void repair(NetEditor& editor, const std::function<bool(Element, Element)>& inherits);

}  // namespace pmpm
