#include "sim/net/formats/table/records.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "support/diagnostic.hpp"
#include "support/spelling.hpp"
#include "support/typography.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

std::string trimmed_cell(std::string_view raw) {
  return std::string(is_all_ascii(raw) ? trimmed(raw) : trimmed(with_plain_letters(raw)));
}

// What psql, mysql and Markdown draw round a table.
bool is_decoration(std::string_view line) {
  return (line.find("---") != std::string_view::npos &&
          line.find_first_of("+|") != std::string_view::npos &&
          line.find_first_not_of("-+|: ") == std::string_view::npos) ||
         (line.starts_with('(') && trimmed(line, "()0123456789s") == " row");
}

class RecordScanner {
 public:
  RecordScanner(const Rows& rows, ReadReport* report)
      : source_(rows.source), delimiter_(rows.delimiter), report_(report) {}

  bool next(Record& record) {
    const std::string& text = source_.text;
    while (at_ < text.size()) {
      const std::string_view line = source_.line_at(at_);
      record.cells.clear();
      record.span = {at_, line.size()};
      const bool comment =
          line.starts_with("# ") ||
          (line.starts_with('#') && line.find(delimiter_) == std::string_view::npos);
      if (comment || line.starts_with("```") || is_decoration(line) ||
          (at_ == 0 && line.starts_with("sep="))) {
        if (report_ != nullptr)
          report_->leave_out(comment ? "comment lines" : "lines of layout", line);
        at_ += line.size() + 1;
        continue;
      }
      do {
        record.cells.push_back(scan_cell());
      } while (at_++ < text.size() && text[at_ - 1] == delimiter_);
      record.width = record.cells.size();
      while (!record.cells.empty() && record.cells.back().empty()) record.cells.pop_back();
      if (!record.cells.empty()) return true;
      if (report_ != nullptr) report_->leave_out("blank rows");
    }
    return false;
  }

 private:
  std::string scan_cell() {
    const std::string_view text = source_.text;
    at_ = std::min(text.find_first_not_of(' ', at_), text.size());
    const std::size_t start = at_;
    const bool straight = text.substr(start).starts_with('"');
    if (std::string cell; (straight || text.substr(start).starts_with("“")) && scan_quoted(cell))
      return trimmed_cell(cell);
    // Tab-separated files often have no quoting at all.
    if (straight && delimiter_ != '\t') {
      throw error_at(source_, {start, 1}, "this quote is not closed at the end of a cell",
                     "a quote inside a cell is written twice");
    }
    for (at_ = start; at_ < text.size() && text[at_] != delimiter_ && text[at_] != '\n';) ++at_;
    return trimmed_cell(text.substr(start, at_ - start));
  }

  bool scan_quoted(std::string& cell) {
    const std::string_view text = source_.text;
    const std::string_view close = text[at_] == '"' ? "\"" : "”";
    bool has_break = false;
    bool has_tab = false;
    for (at_ += close.size(); at_ < text.size(); cell += text[at_++]) {
      has_break |= text[at_] == '\n';
      has_tab |= text[at_] == '\t';
      // In a tab-separated file, a quote that runs over both a line end and a tab is a stray one.
      if (has_break && (close.size() > 1 || (delimiter_ == '\t' && has_tab))) return false;
      if (!text.substr(at_).starts_with(close)) continue;
      at_ += close.size();
      if (text.substr(at_).starts_with(close)) continue;
      at_ = std::min(text.find_first_not_of(' ', at_), text.size());
      return at_ == text.size() || text[at_] == delimiter_ || text[at_] == '\n';
    }
    return false;
  }

  const Source& source_;
  char delimiter_;
  ReadReport* report_;
  std::size_t at_ = 0;
};

}  // namespace

void Rows::each(const std::function<void(const Record&)>& visit, ReadReport* report,
                std::size_t most) const {
  RecordScanner scanner(*this, report);
  Record row;
  for (std::size_t i = 0; i < most && scanner.next(row); ++i) {
    source.note_reading(row.span.offset);
    if (i >= skipped) visit(row);
  }
}

std::optional<std::uint64_t> whole_number_in_cell(std::string_view cell) {
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  return whole_number(cell);
}

std::optional<double> number_in_cell(std::string cell, char delimiter) {
  if (delimiter == ';') std::ranges::replace(cell, ',', '.');
  double value = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  const bool is_number = error == std::errc() && end == cell.data() + cell.size();
  return is_number && value >= 0 && value < 1e15 ? std::optional(value) : std::nullopt;
}

// In a tie, the rarer character wins: names have commas more often than tabs.
char find_delimiter(const Source& source) {
  if (source.text.starts_with("sep=") && source.text.size() > 4) return source.text[4];
  char best = ',';
  int best_rows = 0;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    std::map<std::size_t, int> rows_by_width;
    try {
      Rows{source, delimiter}.each([&](const Record& row) { ++rows_by_width[row.width]; }, nullptr,
                                   kRowsSampled);
    } catch (const Error&) {
      // The rows before a misplaced quote still count.
    }
    for (const auto& [width, rows] : rows_by_width) {
      if (width < 2 || rows <= best_rows) continue;
      best = delimiter;
      best_rows = rows;
    }
  }
  return best;
}

}  // namespace pmpm
