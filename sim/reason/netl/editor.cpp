#include "sim/reason/netl/editor.hpp"

#include <algorithm>

namespace pmpm {
namespace {

Recheck recheck(NetEditor& editor, const std::set<Element>& affected, Counts before) {
  Recheck result;
  std::ranges::copy_if(affected, std::back_inserter(result.cancels),
                       [&](Element link) { return editor.is_present(link); });
  result.findings = check_cancel_links(editor.host(), result.cancels);
  result.counts = editor.host().totals() - before;
  return result;
}

}  // namespace

NetEditor::NetEditor(Net& net, Host& host)
    : net_(net), host_(host), original_links_(net.link_count()) {
  for (std::uint32_t index = 0; index < original_links_; ++index) note_ends(Element::link(index));
}

void NetEditor::note_ends(Element link) {
  for (const Element end : {net_.link(link).tail, net_.link(link).head}) {
    if (end.is_link()) ending_at_[end].insert(link);
  }
}

bool NetEditor::has(const Link& link) const {
  const auto found = net_.find_link(link);
  return found && is_present(*found);
}

Element NetEditor::add(const Link& link) {
  const Element added = net_.add_link(link);
  note_ends(added);
  host_.load_new_elements();
  if (absent_.erase(added) != 0) host_.restore(added);
  return added;
}

// A link's ends have lower addresses than it has.
std::vector<Element> NetEditor::with_dependants(Element link) const {
  std::set<Element> going = {link};
  for (auto next = going.begin(); next != going.end(); ++next) {
    const auto found = ending_at_.find(*next);
    if (found == ending_at_.end()) continue;
    std::ranges::copy_if(found->second, std::inserter(going, going.end()),
                         [&](Element other) { return is_present(other); });
  }
  return {going.rbegin(), going.rend()};
}

void NetEditor::remove(Element link) {
  for (const Element going : with_dependants(link)) {
    host_.remove(going);
    absent_.insert(going);
  }
}

std::vector<Element> NetEditor::added() const {
  std::vector<Element> links;
  for (std::uint32_t index = original_links_; index < net_.link_count(); ++index) {
    if (is_present(Element::link(index))) links.push_back(Element::link(index));
  }
  return links;
}

std::vector<Element> NetEditor::removed() const {
  return {absent_.begin(), absent_.lower_bound(Element::link(original_links_))};
}

Recheck recheck_all(NetEditor& editor) {
  const Counts before = editor.host().totals();
  const std::vector<Element> cancels = cancel_links(editor.host());
  return recheck(editor, {cancels.begin(), cancels.end()}, before);
}

Recheck add_and_recheck(NetEditor& editor, const Link& link) {
  const Counts before = editor.host().totals();
  const std::vector<Element> affected = affected_cancel_links(editor.host(), editor.add(link));
  return recheck(editor, {affected.begin(), affected.end()}, before);
}

Recheck remove_and_recheck(NetEditor& editor, Element link) {
  const Counts before = editor.host().totals();
  std::set<Element> affected;
  for (const Element going : editor.with_dependants(link)) {
    for (const Element cancel : affected_cancel_links(editor.host(), going))
      affected.insert(cancel);
  }
  editor.remove(link);
  return recheck(editor, affected, before);
}

}  // namespace pmpm
