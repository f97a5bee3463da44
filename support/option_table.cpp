#include "support/option_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

// A field of a part, such as "trace.nodes", is found by its last name.
Option option_named(std::string_view name) {
  using enum Option::Form;
  using enum Option::Recorded;
  // These stand for functions of higher layers, which must not be linked here.
  constexpr std::nullptr_t format_names = nullptr, semantics_names = nullptr;
  static constexpr Option kAll[] = {
#define PMPM_OPTIONS(Name)
#define PMPM_OPTION(Type, field, by_default, ...) {.name = #field, .help = __VA_ARGS__},
#define PMPM_PART(...)
#define PMPM_MEMBER(...)
#define PMPM_END
#include "pmpm/options.def"
  };
  const Option* found = std::ranges::find(kAll, name.substr(name.find('.') + 1), &Option::name);
  return found != std::end(kAll) ? *found : Option{name};
}

std::string spelt(const Option& option, std::string_view in_library) {
  if (caller() == Caller::kCommand) return option.flag();
  return caller() == Caller::kPython ? option.keyword() : std::string(in_library);
}

[[noreturn]] void refuse_value(const Option& row, const std::string& wanted, std::string_view typed,
                               const std::string& hint = {}) {
  const std::string name = spelt(row, row.name);
  throw bad_input(printable(fmt::format("{} takes {}, not '{}'{}{}", worded(name, '`' + name + '`'),
                                        wanted, typed, hint.empty() ? "" : "; ", hint)));
}

}  // namespace

// Settled by the linker, so that no thread can see it change.
[[gnu::weak]] Caller caller() { return Caller::kLibrary; }

std::string option(std::string_view name, std::string_view value) {
  const std::string word = spelt(option_named(name), name);
  if (value.empty()) return worded(word, '`' + word + '`');
  if (caller() == Caller::kCommand) return fmt::format("{} {}", word, value);
  const bool is_word =
      (value.front() >= 'a' && value.front() <= 'z') || value.find(',') != std::string::npos;
  return fmt::format("`{0}{3}{2}{1}{2}`", word, value, is_word ? "\"" : "",
                     caller() == Caller::kPython ? "=" : " = ");
}

std::string Option::flag() const {
  std::string text = "--" + std::string(outer);
  std::ranges::replace(text, '_', '-');
  return text;
}

std::string Option::keyword() const {
  const bool reserved = outer == "and" || outer == "with";
  return std::string(outer) + (reserved ? "_" : "");
}

api::Texts Option::all_choices() const {
  if (choices.empty()) return names != nullptr ? names() : api::Texts();
  const std::vector<std::string_view> parts = split_at(choices, "|");
  return {parts.begin(), parts.end()};
}

void check_value(const Option& option, const std::string& text) {
  if (text.size() < option.least) refuse_value(option, "a " + lower_case(option.value), text);
  const api::Texts choices = option.all_choices();
  if (choices.empty() || std::ranges::count(choices, text) != 0) return;
  refuse_value(option, fmt::format("one of {}", fmt::join(choices, ", ")), text,
               suggest(text, choices));
}

std::uint64_t checked_number(const Option& option, std::string_view typed,
                             std::uint64_t type_most) {
  const std::uint64_t most = std::min(option.most, type_most);
  const std::optional<std::uint64_t> number = whole_number(typed);
  if (number && *number >= option.least && *number <= most) return *number;
  refuse_value(option, fmt::format("a whole number from {} to {}", option.least, most), typed);
}

void take_typed(const Option& option, const std::string& typed, std::string& field) {
  check_value(option, typed);
  field = typed;
}

void take_typed(const Option& /*option*/, const std::string& typed, api::Texts& field) {
  field.push_back(typed);
}

void take_typed(const Option& option, const std::string& typed, api::ParameterValues& field) {
  const std::pair sides = split_assignment(option.flag(), typed, "QueueDepth=4");
  set_parameter(field, sides.first, typed_value(sides.first, sides.second));
}

std::uint64_t typed_value(const std::string& name, const std::string& typed) {
  if (const auto number = whole_number(typed)) return *number;
  throw bad_input(printable(fmt::format("{} takes a whole number, not '{}'", name, typed)));
}

void set_parameter(api::ParameterValues& values, const std::string& name, std::uint64_t value) {
  std::erase_if(values, [&](const auto& one) { return lower_case(one.first) == lower_case(name); });
  values[name] = value;
}

bool has_parameter(const api::ParameterValues& values, std::string_view name) {
  return std::ranges::any_of(
      values, [&](const auto& one) { return lower_case(one.first) == lower_case(name); });
}

bool asks_for_files(const api::TraceOptions& trace) {
  return !trace.files.empty() || !trace.draw.empty() || !trace.memory.empty();
}

std::pair<std::string, std::string> split_assignment(std::string_view flag,
                                                     const std::string& typed,
                                                     std::string_view example) {
  const std::size_t equals = typed.find('=');
  const std::string_view text = typed;
  if (equals == typed.npos || trimmed(text.substr(0, equals)).empty()) {
    throw bad_input(printable(fmt::format("{} takes the form {}, not '{}'", flag, example, typed)));
  }
  return {std::string(trimmed(text.substr(0, equals))),
          std::string(trimmed(text.substr(equals + 1)))};
}

}  // namespace pmpm
