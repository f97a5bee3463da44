#include "sim/observe/trace/command_rows.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "compiler/listing.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

std::string json_text(const nlohmann::ordered_json& value) {
  return value.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

// A command may change millions of bits, so no tree of JSON is built for them.
void write_changes(const Net& net, const Recording& recording, std::string_view key,
                   std::span<const BitChange> changes, std::ostream& out) {
  std::vector<BitChange> sorted(changes.begin(), changes.end());
  // Each engine has an order of its own.
  std::ranges::stable_sort(sorted, {}, &BitChange::element);
  out << ",\"" << key << "\":[";
  for (const BitChange& change : sorted) {
    out << (&change == sorted.data() ? "" : ",") << R"({"element":)"
        << json_text(net.name(change.element)) << R"(,"marker":)"
        << json_text(recording.markers[change.marker]) << R"(,"set":)"
        << (change.on ? "true}" : "false}");
  }
  out << ']';
}

}  // namespace

CommandTexts::CommandTexts(const Recording& recording) {
  for (const Program& program : recording.programs) {
    std::vector<std::string>& texts = texts_.emplace_back();
    for (unsigned pc = 0; pc < program.code.size(); ++pc) {
      texts.push_back(printable(command_text(program, pc)));
    }
  }
}

const std::string& CommandTexts::operator()(const Frame& frame) const {
  static const std::string kReading = "(read-out)";
  static const std::string kHost = "(waiting for the host)";
  static const std::string kArray = "(waiting for the array)";
  if (frame.phase == Phase::kBroadcast) return texts_[frame.program][frame.pc];
  return frame.phase == Phase::kReadOut    ? kReading
         : frame.phase == Phase::kWaitHost ? kHost
                                           : kArray;
}

std::string brief_text(const Recording& recording, const Frame& frame) {
  if (frame.phase == Phase::kReadOut) return "read";
  if (frame.phase != Phase::kBroadcast) return "wait";
  const Program& program = recording.programs[frame.program];
  const Instruction& command = program.code[frame.pc];
  if (command.asks()) {
    const std::string control = control_text(program, frame.pc);
    return control.substr(0, control.find(' '));
  }
  std::string text;
  const auto add = [&](char sign, MarkerSet markers) {
    for_each_marker(markers,
                    [&](unsigned marker) { text += sign + program.marker_name(marker, frame.pc); });
  };
  add('^', command.head_set | lane_markers(command.pass_up));
  add('v', command.tail_set | lane_markers(command.pass_down));
  add('+', command.self_set);
  add('-', command.may_clear());
  return text;
}

std::string file_name(const Recording& recording, const Frame& frame) {
  const Program& program = recording.programs[frame.program];
  return program.source->file_at(program.origins[frame.pc].span.offset).name;
}

bool uses_files(const Recording& recording) {
  return std::ranges::any_of(recording.programs,
                             [](const Program& program) { return !program.source->used.empty(); });
}

void write_tsv_rows(const Recording& recording, std::ostream& out) {
  const CommandTexts texts(recording);
  const bool files = uses_files(recording);
  out << "cycle\tline\tcommand\tbits_changed" << (recording.banks == 0 ? "" : "\tcycles")
      << (files ? "\tfile\n" : "\n");
  for (const Frame& frame : recording.frames) {
    if (frame.phase != Phase::kBroadcast) continue;
    out << frame.cycle << '\t' << recording.programs[frame.program].origins[frame.pc].line << '\t'
        << texts(frame) << '\t' << frame.bits_changed;
    if (recording.banks != 0) out << '\t' << frame.cycles;
    if (files) out << '\t' << printable(file_name(recording, frame));
    out << '\n';
  }
}

void write_json_rows(const Net& net, const Recording& recording, std::ostream& out) {
  const CommandTexts texts(recording);
  std::uint32_t listed = 0;  // of the recording's changes
  for (const Frame& frame : recording.frames) {
    if (frame.phase != Phase::kBroadcast) continue;
    const Program& program = recording.programs[frame.program];
    nlohmann::ordered_json row;
    row["cycle"] = frame.cycle;
    row["line"] = program.origins[frame.pc].line;
    row["command"] = texts(frame);
    row["bits_changed"] = frame.bits_changed;
    if (recording.banks != 0) row["cycles"] = frame.cycles;
    row["file"] = file_name(recording, frame);
    row["procedure"] = program.origins[frame.pc].procedure;
    row["pc"] = frame.pc;
    row["pass"] = frame.pass;
    if (frame.element != kNoElement) row["element"] = net.name(frame.element);
    std::string text = json_text(row);
    text.pop_back();  // the closing brace
    out << text;
    if (recording.list_changes) {
      const auto earlier = std::span(recording.changes).subspan(listed, frame.own - listed);
      if (!earlier.empty()) write_changes(net, recording, "changes_before", earlier, out);
      write_changes(net, recording, "changes", recording.changes_in(frame), out);
      listed = frame.end;
    }
    out << "}\n";
  }
}

}  // namespace pmpm
