#include "sim/net/formats/table/link_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/net/formats/table/headings.hpp"
#include "sim/net/formats/table/layout.hpp"
#include "sim/net/formats/table/references.hpp"
#include "sim/net/formats/table/row_faults.hpp"
#include "support/diagnostic.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

class LinkRows {
 public:
  LinkRows(const Rows& data, const Columns& columns, Reading& reading)
      : data_(data), columns_(columns), reading_(reading), net_(reading.net) {}

  void read() {
    data_.each([&](const Record& row) { read_row(row); }, &reading_.report);
    add_instances();
    for (const auto& [node, label] : other_labels_) {
      if (net_.aliases().label(node).empty()) net_.aliases().add(node, label);
    }
    reading_.layout = describe_layout(data_, columns_, faults_.has_rows_for_ends(), reading_);
    warn_of_references();
    faults_.finish();
  }

 private:
  // The two ends, after any other columns that may hold parents.
  Indices compared_columns() const {
    Indices wanted = header_ != nullptr && reading_.options.parent_column.empty()
                         ? loosely_headed_parents(*header_)
                         : Indices{};
    wanted.insert(wanted.end(), {columns_.child, columns_.parent});
    return wanted;
  }

  // A row like the header is a link if other rows speak of its ends.
  bool repeats_header(const Record& row) const {
    const auto occurs = [&](std::size_t column) {
      return values_[columns_.child].find(row[column]) ||
             values_[columns_.parent].find(row[column]);
    };
    return header_ != nullptr && row.cells == header_->cells && !occurs(columns_.child) &&
           !occurs(columns_.parent);
  }

  void read_row(const Record& row) {
    const std::string& name = row[columns_.own()];
    if (repeats_header(row)) return reading_.report.leave_out("repeated headers", name);
    if (row.cells.size() > columns_.width) {
      throw error_at(data_.source, row.span,
                     fmt::format("this row has {} cells, and the table {} columns",
                                 row.cells.size(), columns_.width),
                     "put quotes round a name that holds the delimiter; a column of link types "
                     "needs a header");
    }
    if (columns_.like_levels && (name.empty() || is_null_word(name))) {
      if (!row[columns_.parent].empty()) net_.add_node(row[columns_.parent]);
      return;
    }
    if (name.empty()) {
      throw error_at(data_.source, row.span,
                     columns_.lists_children ? "this row has no parent" : "this row has no child");
    }
    const Element own = net_.add_node(name);
    const std::vector<std::string> others = references_.parents_in(row[columns_.other()], name);
    faults_.check_row(row, own, others.empty() || (others.size() == 1 && others[0] == name));
    const std::string& label = row[columns_.label];
    if (!is_null_word(label) && label != net_.aliases().label(own)) net_.aliases().add(own, label);
    for (const std::string& other_name : others) {
      const Element other = net_.add_node(other_name);
      const std::string& other_label = row[columns_.other_label];
      if (others.size() == 1 && !other_label.empty() && !is_null_word(other_label))
        other_labels_.try_emplace(other, other_label);
      const Taxonomic meaning = meaning_of(row[columns_.type]);
      if (meaning == Taxonomic::kBelow && other_name != references_.doubtful_list())
        faults_.check_reference(row, other_name);
      add(columns_.lists_children ? Link{other, own} : Link{own, other}, meaning,
          row[columns_.type]);
    }
  }

  Taxonomic meaning_of(const std::string& type) {
    if (type.empty()) return Taxonomic::kBelow;
    const std::uint32_t index = type_names_.add(type);
    if (index < meanings_.size()) return meanings_[index];
    Taxonomic meaning =
        reading_.is_a.has(type) || is_null_word(type) ? Taxonomic::kBelow : meaning_of_name(type);
    // Under the heading "parent", a "narrower" only repeats what the headings say.
    if (meaning == Taxonomic::kAbove && header_ != nullptr &&
        is_headed(*header_, columns_.parent, kParentWords) &&
        !is_headed(*header_, columns_.parent, kEndWords))
      meaning = Taxonomic::kBelow;
    return meanings_.emplace_back(meaning);
  }

  void add(Link link, Taxonomic meaning, const std::string& type) {
    if (meaning == Taxonomic::kInstance) {
      instances_.emplace_back(link, type_names_.add(type));
      return;
    }
    if (meaning == Taxonomic::kAbove) std::swap(link.tail, link.head);
    if (meaning == Taxonomic::kDisjoint) link.type = kNegative;
    if (meaning == Taxonomic::kNo) link.type = net_.add_type(type);
    if (link.tail == link.head && link.type == kPositive) {
      reading_.report.leave_out("links from a root to itself", net_.node_name(link.tail));
    } else {
      net_.add_link(link);
    }
  }

  // As in RDF, what is true of a class as one thing must not pass to its members.
  void add_instances() {
    if (instances_.empty()) return;
    std::vector<bool> is_class(net_.node_count());
    for (const Link& link : net_.links()) {
      if (link.type == kPositive) is_class[link.tail.index()] = is_class[link.head.index()] = true;
    }
    for (const auto& [link, type] : instances_) is_class[link.head.index()] = true;
    for (auto [link, type] : instances_) {
      if (is_class[link.tail.index()]) link.type = net_.add_type(type_names_[type]);
      net_.add_link(link);
    }
  }

  void warn(const std::string& text) {
    reading_.report.warnings.push_back(fmt::format("{}: {}", reading_.name, printable(text)));
  }

  void warn_of_references() {
    const std::string_view role = columns_.lists_children ? "child" : "parent";
    if (!references_.placeholder().empty()) {
      warn(fmt::format("'{0}' is read as no {1}; if it is a node, give '{0}' a row",
                       references_.placeholder(), role));
    }
    if (!references_.doubtful_list().empty()) {
      warn(fmt::format(
          "the {} '{}' is read as one name; if it is a list, give each of its parts a row", role,
          references_.doubtful_list()));
    }
    if (header_ == nullptr) return;
    for (const std::size_t column : compared_columns()) {
      if (!columns_.is_read(column) &&
          References(values_[columns_.child], values_[column]).matched() > 0) {
        warn(fmt::format(
            "the column '{}' seems to hold parents too, and is not read; give each parent a row",
            (*header_)[column]));
      }
    }
    // A plain list of links may well have only two levels.
    const ReadOptions& options = reading_.options;
    const bool plain =
        header_->cells.size() == (columns_.type == Columns::kAbsent ? 2U : 3U) &&
        (!is_headed(*header_, columns_.own(), kItemWords) || !options.child_column.empty());
    const bool of_links = is_headed(*header_, columns_.other(), kEndWords);
    if (references_.matched() > 0 || references_.unmatched() == 0 || plain || of_links ||
        columns_.like_levels || !columns_.doubt.empty())
      return;
    const bool both_given = !options.child_column.empty() && !options.parent_column.empty();
    warn(
        fmt::format("no {} in the column '{}' is in the column '{}', so the net is only one link "
                    "deep{}",
                    role, (*header_)[columns_.other()], (*header_)[columns_.own()],
                    both_given ? "" : "; if that is wrong, " + column_help(options)));
  }

  const Rows& data_;
  const Columns& columns_;
  Reading& reading_;
  Net& net_;
  const Record* header_ = columns_.header ? &*columns_.header : nullptr;
  std::vector<NameTable> values_ = column_values(data_, compared_columns(), header_);
  References references_{values_[columns_.own()], values_[columns_.other()]};
  RowFaults faults_{data_.source, columns_, values_[columns_.own()], reading_};
  NameTable type_names_;
  std::vector<Taxonomic> meanings_;                        // by type name
  std::vector<std::pair<Link, std::uint32_t>> instances_;  // with their type names
  std::map<Element, std::string> other_labels_;            // for nodes that no row names
};

}  // namespace

void read_links(const Rows& data, const Columns& columns, Reading& reading) {
  LinkRows(data, columns, reading).read();
}

}  // namespace pmpm
