#include "sim/net/formats/table/row_faults.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/net/formats/table/headings.hpp"
#include "sim/net/formats/table/references.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr std::size_t kFaultsDescribed = 3;

// In a table of links, an id is the link's.
std::size_t unread_ids_of_nodes(const Columns& columns) {
  if (!columns.header) return Columns::kAbsent;
  const Record& header = *columns.header;
  const std::string& own = header[columns.own()];
  if (ends_in(own, kIdWords)) return Columns::kAbsent;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (columns.is_read(column) || !ends_in(header[column], kIdWords)) continue;
    const bool bare =
        words_of(header[column]).size() == 1 && (is_headed(header, columns.own(), kItemWords) ||
                                                 is_headed(header, columns.own(), kLabelWords));
    const bool of_names =
        is_headed(header, columns.own(), kLabelWords) && is_headed(header, column, kItemWords);
    if (bare || of_names || stem_of(header[column]) == stem_of(own)) return column;
  }
  return Columns::kAbsent;
}

// Without what a spreadsheet or a typist is likely to change.
std::string likeness(std::string_view name) {
  return fold_case(name.substr(std::min(name.find_first_not_of('0'), name.size())));
}

}  // namespace

RowFaults::RowFaults(const Source& source, const Columns& columns, const NameTable& with_rows,
                     Reading& reading)
    : source_(source),
      columns_(columns),
      with_rows_(with_rows),
      reading_(reading),
      id_column_(unread_ids_of_nodes(columns)) {}

void RowFaults::check_row(const Record& row, Element node, bool refers_to_none) {
  rows_for_ends_ |= refers_to_none;
  const std::string& own = row[columns_.own()];
  const std::string& label = row[columns_.label];
  const std::string_view earlier = reading_.net.aliases().label(node);
  if (!earlier.empty() && !label.empty() && !is_null_word(label) && label != earlier &&
      count("rows give an id a second name")) {
    warn(row.span, fmt::format("the id '{}' is named '{}' here and '{}' above; both are one node",
                               own, label, earlier));
  }
  const std::string& id = row[id_column_];
  if (id.empty()) return;
  const std::string& first = ids_.try_emplace(node.index(), id).first->second;
  if (first != id && count("rows give a name a second id")) {
    warn(row.span, fmt::format("the ids '{}' and '{}' are both named '{}', and become one node; to "
                               "keep them apart, refer to rows by id",
                               first, id, own));
  }
}

void RowFaults::check_reference(const Record& row, const std::string& name) {
  if (const auto known = with_rows_.find(name)) {
    referred_to_[*known] = true;
  } else if (missing_.add(name) == first_missed_.size()) {
    first_missed_.push_back(row.span);
  }
}

void RowFaults::warn_of_missing_rows() {
  if (missing_.size() == 0) return;
  std::unordered_map<std::string, std::string_view> twins;
  for (std::uint32_t i = 0; i < missing_.size(); ++i) twins.try_emplace(likeness(missing_[i]));
  for (std::uint32_t i = 0; i < with_rows_.size(); ++i) {
    if (const auto twin = twins.find(likeness(with_rows_[i])); twin != twins.end())
      twin->second = with_rows_[i];
  }
  // A plain list of links has no rows for its roots. A table that names its nodes has one for each,
  // except perhaps for a single top such as 0.
  const bool names_nodes =
      columns_.label != Columns::kAbsent && columns_.other_label == Columns::kAbsent;
  const auto present = static_cast<std::size_t>(std::ranges::count(referred_to_, true));
  const bool rows_expected = present >= (rows_for_ends_ && names_nodes ? 1 : missing_.size()) &&
                             (rows_for_ends_ || names_nodes);
  bool top_excused = rows_for_ends_;
  for (std::uint32_t i = 0; i < missing_.size(); ++i) {
    const std::string_view twin = twins[likeness(missing_[i])];
    if (twin.empty() && (!rows_expected || !std::exchange(top_excused, true))) continue;
    if (!count("names that rows refer to have no row")) continue;
    NearestWord nearest(missing_[i]);
    for (std::uint32_t row = 0; twin.empty() && row < with_rows_.size(); ++row)
      nearest.consider(with_rows_[row]);
    const std::string hint =
        twin.empty() ? nearest.suggestion() : fmt::format("did you mean '{}'?", twin);
    warn(first_missed_[i],
         fmt::format("the {} '{}' has no row, and becomes a new {}{}{}",
                     columns_.lists_children ? "child" : "parent", missing_[i],
                     columns_.lists_children ? "leaf" : "root", hint.empty() ? "" : "; ", hint));
  }
}

void RowFaults::finish() {
  warn_of_missing_rows();
  for (const auto& [kind, faults] : counts_) {
    if (faults > kFaultsDescribed)
      reading_.report.warnings.push_back(
          fmt::format("{}: in all, {} {}", source_.name, faults, kind));
  }
}

bool RowFaults::count(std::string_view kind) { return ++counts_[kind] <= kFaultsDescribed; }

void RowFaults::warn(Span where, const std::string& text) {
  reading_.report.warnings.push_back(
      fmt::format("{}:{}: {}", source_.name, source_.position(where.offset).line, printable(text)));
}

}  // namespace pmpm
