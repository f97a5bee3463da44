// One configuration of the banked machine: its RTL, and a value for each parameter of the top
// module.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "hw/port.hpp"
#include "pmpm/options.hpp"
#include "support/embedded.hpp"
#include "support/source.hpp"

namespace pmpm {

// hw/rtl, and what makes a model of it, by their paths from hw.
std::span<const EmbeddedFile> hardware_files();

struct DesignParameter {
  std::string name;
  std::string meaning;
  std::string by_default;  // as the RTL gives it, such as "2 * Rows"
  std::uint64_t least = 0;
  std::uint64_t most = INT32_MAX;
  bool power_of_two = false;
  std::uint64_t value = 0;
  bool changed = false;  // from its default

  std::string range() const;
};

using api::ParameterValues;

class Design {
 public:
  // The folder is the user's copy of hw/rtl, if there is one.
  explicit Design(const ParameterValues& values = {}, std::string folder = {});
  // What a board reports, which the user cannot change.
  static Design of_board(const ParameterValues& values);

  bool is_board() const { return is_board_; }
  // How to get the machine that those options would give, in a message.
  std::string remedy(const std::string& options) const;
  const std::string& folder() const { return folder_; }
  const std::vector<DesignParameter>& parameters() const { return parameters_; }
  // In any letter case. An unknown name is refused.
  const DesignParameter& parameter(std::string_view name) const;
  std::uint32_t operator[](std::string_view name) const {
    return static_cast<std::uint32_t>(parameter(name).value);
  }
  unsigned banks() const { return (*this)["Banks"]; }
  std::uint32_t rows() const { return (*this)["Rows"]; }
  std::uint32_t hub_rows() const { return std::min((*this)["HubRows"], rows()); }
  std::uint32_t elements() const { return banks() * rows(); }
  // If not, the RTL is of a release that lists each link by itself, as it is written.
  bool takes_lists() const;
  bool has_link_markers() const { return !takes_lists() || (*this)["LinkMarkers"] != 0; }
  std::uint64_t rows_for(Capacity size) const {
    return std::uint64_t{size.nodes} + (has_link_markers() ? size.links : 0);
  }
  // Refuses more elements than it has rows for, and says what would hold them.
  void insist_on_room(Capacity size) const;

  // The ListEntries to advise, if the lists are too short for so many links.
  std::uint64_t more_list_entries(std::uint64_t links) const;

  bool is_off_chip() const { return is_off_chip_; }  // of its lists
  void move_lists_off_chip();

  // Patterns for the signals to trace. With any, the model must make all its signals public.
  const std::vector<std::string>& traced_signals() const { return traced_signals_; }
  void trace_signals(std::vector<std::string> patterns) { traced_signals_ = std::move(patterns); }

  // The text of each file of the RTL, by its path below the folder.
  std::map<std::string, std::string> sources() const;
  void set_outside_text(std::string text) { outside_text_ = std::move(text); }
  // Of both, for telling one version of the user's RTL from another.
  std::string checksum() const;

 private:
  void read_folder();
  void read_parameters(const Source& top, const ParameterValues& values);

  std::string outside_text_;  // of the sources that lie outside the folder
  bool is_board_ = false;
  bool is_off_chip_ = false;
  std::string folder_;
  std::vector<std::string> traced_signals_;
  std::map<std::string, std::string> own_sources_;
  std::vector<DesignParameter> parameters_;
};

// A CRC-32, as eight hexadecimal digits.
std::string checksum_of(std::string_view bytes);

}  // namespace pmpm
