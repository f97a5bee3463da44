#include "sim/observe/trace_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <exception>
#include <filesystem>

#include "sim/machine/engine/banked/memory.hpp"
#include "sim/net/lookup.hpp"
#include "sim/observe/drawing/drawing.hpp"
#include "sim/observe/replay/replay.hpp"
#include "sim/observe/trace/command_rows.hpp"
#include "sim/observe/trace/waveform.hpp"
#include "support/error.hpp"
#include "support/inputs.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

struct TraceJob {
  const Net& net;
  const Recording& recording;
  const RawRecorder* raw;
  std::ostream& out;
  std::optional<Layout>& layout;
};

void write_with_layout(const TraceJob& job, WaveSink& sink) {
  job.layout = write_waveform(job.net, job.recording, job.raw, sink);
}

struct TraceFormat {
  std::string_view extension;
  void (*write)(const TraceJob&);
};

constexpr TraceFormat kTraceFormats[] = {
    {".vcd", [](const TraceJob& job) { write_with_layout(job, *make_vcd_sink(job.out)); }},
    {".fst", [](const TraceJob& job) { write_with_layout(job, *make_fst_sink(job.out)); }},
    {".html", [](const TraceJob& job) { write_replay(job.net, job.recording, job.out); }},
    {".tsv", [](const TraceJob& job) { write_tsv_rows(job.recording, job.out); }},
    {".jsonl", [](const TraceJob& job) { write_json_rows(job.net, job.recording, job.out); }},
};

bool has_extension(const std::string& path, std::string_view extension) {
  return lower_case(path).ends_with(extension);
}

bool is_drawing(const std::string& path) {
  return has_extension(path, ".svg") || has_extension(path, ".dot");
}

const TraceFormat& trace_format(const std::string& path) {
  std::vector<std::string_view> extensions;
  for (const TraceFormat& format : kTraceFormats) {
    if (has_extension(path, format.extension)) return format;
    extensions.push_back(format.extension);
  }
  throw bad_input(fmt::format("a trace's name must end in one of {}; '{}' does not",
                              fmt::join(extensions, ", "), path));
}

// Either end may be left out.
void read_cycle_window(std::string_view typed, TraceFilter& filter) {
  const auto read = [](std::string_view text, std::uint64_t& value) {
    const std::optional<std::uint64_t> number = whole_number(text);
    value = number.value_or(value);
    return text.empty() || number;
  };
  const std::size_t colon = typed.find(':');
  if (colon == std::string_view::npos || !read(typed.substr(0, colon), filter.first_cycle) ||
      !read(typed.substr(colon + 1), filter.last_cycle) ||
      std::max<std::uint64_t>(filter.first_cycle, 1) > filter.last_cycle) {
    throw bad_input(fmt::format("{} takes FIRST:LAST, counted from 1, such as 100:200; not '{}'",
                                option("trace.cycles"), typed));
  }
}

// A name may itself have commas, so the longest run of parts that names something is taken.
void read_element_list(const Net& net, std::string_view typed, std::vector<Element>& elements) {
  while (!typed.empty()) {
    std::string_view name = typed;
    while (!net.find_node(name) && name.find(',') != std::string_view::npos) {
      name = name.substr(0, name.rfind(','));
    }
    elements.push_back(resolve_element(net, name));
    typed.remove_prefix(std::min(typed.find_first_not_of(", ", name.size()), typed.size()));
  }
}

}  // namespace

TraceFiles::TraceFiles(const api::TraceOptions& request, Host& host) : host_(host) {
  start_recording(request, host);
  start_drawing(request, host);
  if (request.memory.empty()) return;
  refuse_to_replace_input(request.memory);
  if (std::ranges::any_of(files_, [&](const auto& file) { return file.first == request.memory; }))
    throw bad_input(option("trace.memory") + " needs a file of its own");
  files_.emplace_back(memory_trace_ = request.memory, request.memory);
}

void TraceFiles::start_recording(const api::TraceOptions& request, Host& host) {
  const auto is_jsonl = [](const std::string& path) { return has_extension(path, ".jsonl"); };
  if (request.changes && std::ranges::none_of(request.files, is_jsonl)) {
    throw bad_input(option("trace.changes") + " needs " +
                    worded("--trace FILE.jsonl", "a .jsonl file in " + option("trace.files")));
  }
  if (request.files.empty()) {
    const auto refuse_if = [](bool given, std::string_view filter) {
      if (given)
        throw bad_input(option(filter) + " needs " + worded("--trace FILE", option("trace.files")));
    };
    refuse_if(!request.nodes.empty(), "trace.nodes");
    refuse_if(!request.cycles.empty(), "trace.cycles");
    refuse_if(request.raw, "trace.raw");
    refuse_if(!request.signals.empty(), "trace.signals");
    refuse_if(request.marked, "trace.marked");
    return;
  }
  TraceFilter filter{.marked_only = request.marked};
  if (!request.cycles.empty()) read_cycle_window(request.cycles, filter);
  for (const std::string& list : request.nodes)
    read_element_list(host_.net(), list, filter.elements);
  for (const std::string& path : request.files) {
    const std::string_view extension = trace_format(path).extension;
    if (extension == ".fst" || extension == ".vcd") filter.bank_states = true;
    if (extension == ".html") filter.bank_activity = true;
    refuse_to_replace_input(path);
    files_.emplace_back(path, path);
  }
  host.observe(recorder_.emplace(filter, host.bank_count()));
  recorder_->recording().list_changes = request.changes;
  if (request.raw || !request.signals.empty()) host.observe(raw_.emplace(host, filter));
}

void TraceFiles::start_drawing(const api::TraceOptions& request, Host& host) {
  if (request.draw.empty()) {
    if (request.draw_markers.empty()) return;
    throw bad_input(option("trace.draw_markers") + " needs " +
                    worded("--draw FILE", option("trace.draw")));
  }
  for (const std::string& path : request.draw) {
    if (!is_drawing(path)) {
      throw bad_input(
          fmt::format("a drawing's name must end in .svg or .dot; '{}' does not", path));
    }
    refuse_to_replace_input(path);
    files_.emplace_back(path, path);
  }
  drawn_markers_ = split_lists(request.draw_markers);
  host.observe(final_markers_.emplace());
}

void TraceFiles::offer_drawing(std::function<void(const UseDrawing&)> draw) {
  if (!takes_offers()) return;
  offered_ = std::move(draw);
  runs_at_offer_ = final_markers_->runs();
}

std::vector<std::string> TraceFiles::end_recording(const std::string& cut_short) {
  std::vector<std::string> warnings;
  if (!recorder_) return warnings;
  Recording& recording = recorder_->recording();
  if (!recording.cut_short.empty()) warnings.push_back(recording.cut_short);
  if (raw_ && raw_->full())
    warnings.emplace_back("the raw signals stop early; use " + option("trace.cycles"));
  if (recording.frames.empty()) warnings.emplace_back("the trace has no cycles in it");
  if (!recording.frames.empty() && recording.changes.empty()) {
    if (!recording.chosen.empty()) {
      warnings.emplace_back("nothing that " + option("trace.nodes") +
                            " names bears a marker in the traced cycles");
    } else if (recording.marked_only) {
      warnings.emplace_back(option("trace.marked") +
                            " selects nothing: no marker is set in the traced cycles");
    }
  }
  if (!recording.cut_short.empty()) return warnings;
  recording.cut_short = cut_short;
  // A trace may be passed on, and the folders of its programs are no business of its readers.
  for (const Program& program : recording.programs) {
    const std::string folder = std::filesystem::path(program.source->name).remove_filename();
    if (recording.cut_short.starts_with(folder)) recording.cut_short.erase(0, folder.size());
  }
  return warnings;
}

void TraceFiles::write_trace(const std::string& path, OutputFile& file,
                             std::vector<std::string>& warnings) {
  if (!recorder_) return;
  std::optional<Layout> layout;
  trace_format(path).write(
      {host_.net(), recorder_->recording(), raw_ ? &*raw_ : nullptr, file.stream(), layout});
  file.commit();
  if (const auto kept = layout ? save_layout(*layout, path) : std::nullopt)
    warnings.push_back(*kept);
}

void TraceFiles::write_drawing(const std::string& path, bool cut_short, OutputFile& file,
                               std::vector<std::string>& warnings) const {
  if (!final_markers_) return;
  const UseDrawing write = [&](const Drawing& drawing) {
    (has_extension(path, ".svg") ? write_svg_drawing : write_dot_drawing)(drawing, file.stream());
    file.commit();
  };
  if (offered_ && runs_at_offer_ == final_markers_->runs()) return offered_(write);
  Drawing drawing = choose_drawing(host_.net(), final_markers_->markers(host_.net()),
                                   {&final_markers_->program(), 1}, drawn_markers_);
  if (final_markers_->runs() > 1) {
    warnings.push_back(fmt::format("{}: it shows the markers after the last of {} runs", path,
                                   final_markers_->runs()));
  }
  for (const std::string& warning : drawing.warnings)
    warnings.push_back(fmt::format("{}: {}", path, warning));
  if (cut_short) drawing.excerpt.notes.emplace_back("The run was cut short.");
  write(drawing);
}

std::vector<std::string> TraceFiles::write(const std::string& cut_short) {
  std::vector<std::string> warnings = end_recording(cut_short);
  // One file's failure does not cost the others.
  std::exception_ptr failure;
  for (; !files_.empty(); files_.pop_front()) {
    auto& [path, file] = files_.front();
    try {
      if (path == memory_trace_) {
        host_.engine().probe()->memory()->write_trace(file.stream());
        file.commit();
      } else if (is_drawing(path)) {
        write_drawing(path, !cut_short.empty(), file, warnings);
      } else {
        write_trace(path, file, warnings);
      }
    } catch (const std::exception&) {
      if (!failure) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
  return warnings;
}

}  // namespace pmpm
