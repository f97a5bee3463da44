// The Host's work outside a run: loading the machine and reading it back.
#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "sim/machine/host/fit.hpp"
#include "sim/machine/host/host.hpp"
#include "sim/net/lookup.hpp"
#include "support/error.hpp"
#include "support/option_names.hpp"

namespace pmpm {

Host::Host(const Net& net, std::unique_ptr<Engine> engine, HostOptions options)
    : net_(&net),
      engine_(std::move(engine)),
      status_(engine_->status()),
      probe_(engine_->probe()),
      banks_(engine_->banks()),
      has_own_rtl_(banks_ != nullptr && !banks_->design().folder().empty()),
      options_(options),
      type_codes_(net, banks_ != nullptr ? banks_->design()["LinkTypes"] : kLinkTypes),
      memory_(kSpareWord + 1) {
  if (probe_ != nullptr) probe_->bank_watch.during_long_steps = [this] { watch_long_step(); };
  if (banks_ != nullptr) {
    banks_->expect_net(capacity_for(net), [this](Element element) { return request_for(element); });
  }
  load_new_elements();
  throw_if_stopped();
}

unsigned Host::bank_count() const { return banks_ != nullptr ? banks_->design().banks() : 0; }

api::Statistics Host::statistics() const {
  return probe_ != nullptr ? probe_->statistics() : api::Statistics();
}

void Host::load_new_elements() {
  const Capacity room = engine_->capacity();
  if (!room.holds(capacity_for(*net_))) {
    throw limit_reached(fmt::format(
        "the net has grown to {} nodes and {} links, but the {} engine has room for {} and {}",
        net_->node_count(), net_->link_count(), engine_->name(), room.nodes, room.links));
  }
  while (loaded_.nodes < net_->node_count()) {
    write_element(Element::node(loaded_.nodes++));
    note_loading();
  }
  while (loaded_.links < net_->link_count()) {
    write_element(Element::link(loaded_.links++));
    note_loading();
  }
  guarded([&] { engine_->finish_loading(); });
  if (banks_ != nullptr) load_cycles_ += banks_->latest_clocks();
}

// Links that a job adds later are part of that job's progress.
void Host::note_loading() {
  if (program_ != nullptr) return;
  watcher().note_some("elements loaded", loaded_.elements(), capacity_for(*net_).elements());
}

std::optional<std::string> Host::take_warning() {
  if (banks_ == nullptr || !banks_->lists_are_full() || std::exchange(warned_, true)) return {};
  const Design& design = banks_->design();
  const std::uint64_t entries = design.more_list_entries(net_->link_count());
  return "a bank's lists are full, so every command that crosses links must try each link that was "
         "left out, and the run may take far more cycles; " +
         design.remedy(option("set", fmt::format("ListEntries={}", entries)));
}

bool Host::make_room_for(Element element) {
  if (engine_->capacity().holds(element)) return true;
  const auto ample = [](std::uint32_t count, std::uint32_t room) {
    return std::max(room, count + count / 8 + 64);
  };
  const Capacity room = engine_->capacity();
  return options_.grows && engine_->enlarge({ample(net_->node_count(), room.nodes),
                                             ample(net_->link_count(), room.links)});
}

void Host::update(Element element) {
  if (running()) restart(0);  // an error cut the last run short
  keep_markers(0);
  std::uint32_t& loaded = element.is_link() ? loaded_.links : loaded_.nodes;
  loaded = std::max(loaded, element.index() + 1);
  write_element(element);
}

void Host::broadcast(const Program& program, unsigned pc, std::optional<Element> named) {
  if (banks_ != nullptr) insist_on_fit(program, banks_->design());
  reserve_link_types(program);
  Instruction instruction = relocate(program, pc);
  const auto constant =
      std::ranges::find(program.constants, instruction.name_register, &NodeConstant::name_register);
  const Element borrowed = for_loops_.names()[instruction.name_register];
  if (instruction.named && constant != program.constants.end()) {
    write_name(instruction.name_register, named ? *named : resolve_element(*net_, constant->node));
  }
  if (!instruction.asks()) watchdog_.forget_states();
  pristine_ = false;
  broadcast_spare(encode(instruction), load_cycles_);
  if (instruction.named) write_name(instruction.name_register, borrowed);
}

const Word& Host::OwnCommand::encoded(MarkerSet markers) {
  Instruction instruction{
      .link_types = TypeSet().set(), .to_nodes = true, .to_links = true, .select = select};
  instruction.*field = markers;
  latest = markers;
  return word = encode(instruction);
}

const std::vector<Bearer>& Host::read_back(MarkerSet markers) {
  if (markers == 0) {
    bearers_.clear();
    return bearers_;
  }
  if (banks_ != nullptr) {
    guarded([&] { read_back_cycles_ += banks_->read_bitmaps(markers, bearers_); });
    return bearers_;
  }
  broadcast_spare(reading_.word_for(markers), read_back_cycles_);
  engine_->take_responders(markers, bearers_);
  read_back_cycles_ += bearers_.size();
  for (const PortStatus& now = status(); now.responder != kNoElement;) {
    bearers_.push_back({now.responder, now.responder_markers & markers});
    transfer({Op::kNextResponder}, read_back_cycles_);
    note_reading();
  }
  return bearers_;
}

// Only a start drops the responders that are left, so a read-back within a run cannot be stopped.
void Host::note_reading() {
  try {
    if (!running()) watcher().note_some("bearers read back", bearers_.size());
  } catch (...) {
    restart(0);
    throw;
  }
}

void Host::transfer(const PortRequest& request, std::uint64_t& counter) {
  guarded([&] { engine_->clock(request); });
  counter += banks_ != nullptr ? banks_->latest_clocks() : 1;
  if (!probing_) return;
  const auto changes = probe_->changes();
  if (changes.empty()) return;
  for (Observer* observer : observers_) observer->on_host_changes(changes);
}

PortRequest Host::request_for(Element element) {
  if (!net_->has(element)) return PortRequest::remove(element);
  if (!element.is_link()) return PortRequest::write_node(element);
  const Link& link = net_->link(element);
  return PortRequest::write_link(element, link.tail, link.head, type_codes_.code_of(element));
}

[[gnu::always_inline]] inline void Host::write_word(unsigned pc, const Word& word, unsigned slices,
                                                    std::uint64_t& counter) {
  HeldWord& held = memory_[pc];
#pragma GCC unroll 8
  for (unsigned slice = 0; slice < slices; ++slice) {
    const unsigned first = slice * kSliceBits / 32;
    if (slice < held.slices && std::memcmp(&held.word[first], &word[first], kSliceBits / 8) == 0)
      continue;
    transfer(PortRequest::write_slice(pc, slice, word), counter);
    std::memcpy(&held.word[first], &word[first], kSliceBits / 8);
  }
  held.slices = std::max(held.slices, slices);
}

void Host::write_program(const Program& program) {
  const bool is_written = &program == written_permanent_ ||
                          (program.code == written_code_ && program.link_types == written_types_ &&
                           program.apart == written_apart_);
  written_permanent_ = program.is_permanent() ? &program : nullptr;
  const std::pair types = type_codes_.version();
  if (is_written && types == types_when_written_) return;
  for (unsigned pc = 0; pc < program.code.size(); ++pc) {
    write_word(pc, encode(relocate(program, pc)),
               program.code[pc].counted != 0 ? kSlices : kPlainSlices, load_cycles_);
  }
  written_code_ = program.code;
  written_types_ = program.link_types;
  written_apart_ = program.apart;
  types_when_written_ = types;
  watchdog_.study(program, has_own_rtl_);
}

void Host::write_name(unsigned name_register, Element element) {
  if (banks_ != nullptr) insist_on_row(*net_, element, banks_->design());
  for_loops_.names()[name_register] = element;
  transfer(PortRequest::write_name(name_register, element), load_cycles_);
}

void Host::broadcast_spare(const Word& word, std::uint64_t& counter) {
  write_word(kSpareWord, word, kPlainSlices, counter);
  transfer({Op::kBroadcastSpare}, counter);
  transfer({Op::kHold}, counter);
}

void Host::reserve_link_types(const Program& program) {
  if (!type_codes_.are_shared()) return;
  std::vector<std::string> names = program.link_types;
  if (running())
    names.insert(names.end(), program_->link_types.begin(), program_->link_types.end());
  const std::vector<TypeCodes::Sort> moved = type_codes_.reserve(names);
  if (moved.empty()) return;
  types_when_written_.reset();
  const auto moves = [&](Element element) {
    return element.is_link() &&
           std::ranges::find(moved, type_codes_.sort_of(element)) != moved.end();
  };
  // Writing a link clears its markers, so they are read first and set again after.
  const std::vector<Bearer>& bearers = read_back(pristine_ ? 0 : ~MarkerSet{0});
  for (std::uint32_t index = 0; index < loaded_.links; ++index) {
    const Element link = Element::link(index);
    if (moves(link) && net_->has(link)) write_element(link);
  }
  for (const Bearer& bearer : bearers) {
    if (moves(bearer.element)) mark_link(bearer);
  }
}

void Host::mark_link(const Bearer& bearer) {
  const Element borrowed = for_loops_.names()[0];
  write_name(0, bearer.element);
  broadcast_spare(encode({.self_set = bearer.markers,
                          .link_types = TypeSet().set(),
                          .to_links = true,
                          .named = true}),
                  load_cycles_);
  write_name(0, borrowed);
}

Instruction Host::relocate(const Program& program, unsigned pc) {
  Instruction instruction = program.code[pc];
  instruction.link_types =
      type_codes_.translate(instruction.link_types, program.link_types, program.apart[pc]);
  return instruction;
}

}  // namespace pmpm
