#include "sim/observe/replay/captions.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <unordered_map>

#include "compiler/program.hpp"
#include "support/utf8.hpp"

namespace pmpm::replay {
namespace {

constexpr double kLetterWidth = 8;
constexpr double kBoldLetterWidth = 9.5;
constexpr const char* kEllipsis = "…";

// Where OverX and OverY differ. A marker that holds several locals goes by the first.
std::string_view last_word(std::string_view name) {
  name = name.substr(0, name.find('/'));
  for (std::size_t i = name.size(); i-- > 1;) {
    const bool capital =
        name[i] >= 'A' && name[i] <= 'Z' && name[i - 1] >= 'a' && name[i - 1] <= 'z';
    const bool digit = name[i] >= '0' && name[i] <= '9';
    if (capital || digit || name[i - 1] == '-' || name[i - 1] == '_') return name.substr(i);
  }
  return name;
}

std::string caption_of(const Net& net, Element element) {
  if (!element.is_link()) return net.shown(element);
  std::string caption(net.link_label(element));
  if (net.link(element).type > kNegative || net.is_one_way(element)) {
    caption += caption.empty() ? "" : ": ";
    caption += net.is_one_way(element) ? "strict" : net.type_name(net.link(element).type);
  }
  return caption;
}

// It loses its middle, since long names, such as IRIs, mostly differ at their ends.
std::string shortened(const std::string& text, std::size_t longest) {
  if (text.size() <= longest) return text;
  std::vector<std::size_t> starts;  // of its characters
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (!is_continuation_byte(text[offset])) starts.push_back(offset);
  }
  if (starts.size() <= longest) return text;
  const std::size_t head = longest * 2 / 5;
  return text.substr(0, starts[head]) + kEllipsis +
         text.substr(starts[starts.size() - (longest - head)]);
}

}  // namespace

std::vector<std::string> captions_of(const Net& net, std::span<const Element> elements,
                                     std::size_t longest) {
  std::vector<std::string> captions(elements.size());
  std::vector<std::size_t> open(elements.size());
  std::iota(open.begin(), open.end(), 0);
  for (; !open.empty(); longest *= 2) {
    std::unordered_map<std::string, std::set<std::string>> meanings;
    for (const std::size_t place : open) {
      const std::string whole = printable(caption_of(net, elements[place]));
      captions[place] = shortened(whole, longest);
      if (captions[place].find(kEllipsis) != std::string::npos)
        meanings[captions[place]].insert(whole);
    }
    std::erase_if(open, [&](std::size_t place) {
      const auto found = meanings.find(captions[place]);
      return found == meanings.end() || found->second.size() == 1;
    });
  }
  return captions;
}

double text_width(const std::string& text, bool bold) {
  const auto halves = [](unsigned char byte) {
    if (byte >= 0xE3) return 4;  // East Asian scripts
    if (std::string_view("mwMW@%").find(static_cast<char>(byte)) != std::string_view::npos)
      return 3;
    return is_continuation_byte(static_cast<char>(byte)) ? 0 : 2;
  };
  return (bold ? kBoldLetterWidth : kLetterWidth) / 2 *
         std::transform_reduce(text.begin(), text.end(), 0, std::plus(), halves);
}

std::vector<std::string> initials_of(std::span<const std::string> markers) {
  std::vector<std::string> all;
  for (std::string_view rest : markers) {
    if (holds_locals(rest)) rest.remove_prefix(rest.find(':') + 1);
    std::string first;
    if (!rest.empty()) append_character(first, take_character(rest));
    rest = last_word(rest);
    std::string initials;
    do {
      initials = first;
      if (!rest.empty()) append_character(initials, take_character(rest));
    } while (!rest.empty() && std::ranges::count(all, initials) != 0);
    all.push_back(std::ranges::count(all, initials) == 0 ? initials : std::to_string(all.size()));
  }
  return all;
}

}  // namespace pmpm::replay
