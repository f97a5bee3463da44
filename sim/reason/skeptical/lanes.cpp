#include "sim/reason/skeptical/lanes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>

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

const Program& skeptical_program(const std::string& entry, unsigned lanes,
                                 const std::string& file) {
  static std::mutex mutex;
  static std::map<std::tuple<std::string, unsigned, std::string>, Program> compiled;

  const std::scoped_lock lock(mutex);
  if (const auto found = compiled.find({entry, lanes, file}); found != compiled.end())
    return found->second;
  Source source{"programs/" + file + ".mp",
                std::string(embedded_text(builtin_files(), file + ".mp"))};
  if (lanes > 1) {
    const bool equivalences = file == "ontology";
    source.name += fmt::format(", with {} lanes", lanes);
    source.text.replace(source.text.find(kSerialCheck), kSerialCheck.size(),
                        spelt_out(kBatchedCheck, lanes, equivalences));
    source.text += spelt_out(kCheckTogether, lanes, equivalences);
  }
  Program& program = compiled[{entry, lanes, file}] =
      choose_entry(compile(source, {.entry = entry}).programs);
  // So that its "->" passes over a link from a node to itself.
  program.link_types.emplace_back(kEquivalentType);
  program.make_permanent();
  return program;
}

}  // namespace pmpm
