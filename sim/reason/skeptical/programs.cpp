#include "sim/reason/skeptical/programs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/compile.hpp"
#include "sim/machine/host/type_codes.hpp"
#include "sim/reason/builtin.hpp"

namespace pmpm {
namespace {

constexpr std::string_view kSerialCheck =
    "for c in <on[For, Against, Current]> do check-preemption(c)";

// $ stands for a lane's number. A line with one is repeated for each lane, and so is {a part}.
// A line that starts with = is only for a net with equivalent kinds.
constexpr std::string_view kBatchedCheck =
    "for {c$} in <on[For, Against, Current]> do check-together({c$})";
constexpr std::string_view kCheckTogether = R"(
# The same check for several nodes of one degree. Each has two markers of its own.
procedure check-together({c$}: node) = begin
  clear[Conflicted, {Case$}, {Preempted$}];
  name[c$] => set[Conflicted, Case$], clear[For, Against];
= loop link-type[".equivalent"] => pass-up[{Case$}] endloop
= any-on[{Case$}] => set[Conflicted], clear[For, Against];
  # Each case's marker also goes to the sources of its arguments.
  link-type["->", "-/->"], on-tail[T] => pass-down[{Case$}];
= loop link-type[".equivalent"] => pass-up[{Case$}] endloop
  link-type["->"], on-tail[T, Case$], on-head[T], off-head[F] => set-head[Preempted$];
  # One loop serves all the lanes.
  loop link-type["->"], on-head[T], off-head[F] => pass-up[{Preempted$}] endloop
= loop link-type["->", ".equivalent"], on-head[T], off-head[F] => pass-up[{Preempted$}] endloop
  link-type["->"], on-tail[T], off-tail[Preempted$], on-head[Conflicted, Case$] => set-head[For];
  link-type["-/->"], on-tail[T], off-tail[Preempted$], on-head[Conflicted, Case$] => set-head[Against];
= loop link-type[".equivalent"] => pass-up[For, Against] endloop
  on[Conflicted, For], off[Against] => set[T];
  on[Conflicted, Against], off[For] => set[F];
  on[Conflicted, For, Against] => set[Neutral];
end
)";

std::string for_each_lane(std::string_view pattern, unsigned lanes, std::string_view separator) {
  std::vector<std::string> copies(lanes, std::string(pattern));
  for (unsigned lane = 0; lane < lanes; ++lane)
    std::ranges::replace(copies[lane], '$', static_cast<char>('1' + lane));
  return fmt::format("{}", fmt::join(copies, separator));
}

std::string spelt_out(std::string_view pattern, unsigned lanes, bool equivalences) {
  std::string text;
  while (!pattern.empty()) {
    std::string line(pattern.substr(0, std::min(pattern.find('\n'), pattern.size() - 1) + 1));
    pattern.remove_prefix(line.size());
    if (line.starts_with('=')) {
      if (!equivalences) continue;
      line[0] = ' ';
    }
    for (auto open = line.find('{'); open != std::string::npos; open = line.find('{')) {
      const std::size_t length = line.find('}') - open + 1;
      line.replace(open, length, for_each_lane(line.substr(open + 1, length - 2), lanes, ", "));
    }
    text += line.find('$') == std::string::npos ? line : for_each_lane(line, lanes, "");
  }
  return text;
}

}  // namespace

const Program& skeptical_program(const Net& net, std::string_view entry, unsigned lanes) {
  const bool equivalences = net.has_axioms();
  const std::string_view file = equivalences          ? "ontology"
                                : entry == "downscan" ? "skeptical-downscan"
                                                      : "query";
  if (file == "skeptical-downscan")
    std::tie(entry, lanes) = std::pair(file, 1);  // it checks no node
  const ProgramKey key(file, entry, lanes);
  if (const Program* kept = find_kept_program(key)) return *kept;
  Source source = builtin_source(file);
  if (lanes > 1) {
    source.name += fmt::format(", with {} lanes", lanes);
    source.text.replace(source.text.find(kSerialCheck), kSerialCheck.size(),
                        spelt_out(kBatchedCheck, lanes, equivalences));
    source.text += spelt_out(kCheckTogether, lanes, equivalences);
  }
  Program program = choose_entry(compile(source, {.entry = std::string(entry)}).programs);
  // So that its "->" passes over a link from a node to itself.
  program.link_types.emplace_back(kEquivalentType);
  return keep_program(key, std::move(program));
}

}  // namespace pmpm
