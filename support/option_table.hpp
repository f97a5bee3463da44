// The rows of pmpm/options.def, and what is done with all options alike.
#pragma once

#include <concepts>
#include <limits>
#include <string_view>

#include "pmpm/options.hpp"
#include "support/option_names.hpp"

namespace pmpm {

// Each comes from a table of the layer that has them.
api::Texts format_names();
api::Texts semantics_names();

struct Option {
  enum Form { kText, kWord, kPath };  // in Python, a word may be an int, and a path a Path
  enum Recorded { kNever, kIfGiven, kAlways };

  std::string_view name;
  std::string_view help;
  std::string_view outer = name;  // in the command, with - for _, and in Python
  std::string_view letter;        // of a short flag
  std::string_view value;         // what --help calls it
  Form form = kText;
  std::string_view choices;         // as "a|b"
  api::Texts (*names)() = nullptr;  // or else these are its choices
  std::uint64_t least = 0;          // a number, or a text's length; a default may be less
  std::uint64_t most = UINT64_MAX;  // within its type
  bool has_flag = true;             // in the command and in a batch
  Recorded recorded = kNever;       // in a result's `settings`

  bool is_recorded(bool given) const {
    return recorded == kAlways || (recorded == kIfGiven && given);
  }
  std::string flag() const;
  std::string keyword() const;
  api::Texts all_choices() const;
};

template <typename Options>
const Options& default_options() {
  static const Options kDefaults;
  return kDefaults;
}

// A member for each option. Inside a template, these constants would crash g++ 16.
template <typename Options>
struct OptionRows;
#define PMPM_OPTIONS(Name)       \
  template <>                    \
  struct OptionRows<api::Name> { \
    using enum Option::Form;     \
    using enum Option::Recorded;
#define PMPM_OPTION(Type, field, by_default, ...) \
  static constexpr Option field{.name = #field, .help = __VA_ARGS__};
#define PMPM_PART(...)
#define PMPM_MEMBER(...)
#define PMPM_END \
  }              \
  ;
#include "pmpm/options.def"

// for_each_option(options, visit) calls visit(option, field, whether it is not the default).
// It goes into the parts, unless the visitor has a part(heading, options) for them.
#define PMPM_OPTIONS(Name)                                                                  \
  template <typename Options, typename Visit>                                               \
  requires std::same_as<const Options, const api::Name>                                     \
  void for_each_option([[maybe_unused]] Options& options, [[maybe_unused]] Visit&& visit) { \
    using Rows [[maybe_unused]] = OptionRows<api::Name>;                                    \
    [[maybe_unused]] const auto& defaults = default_options<api::Name>();
#define PMPM_OPTION(Type, field, ...) \
  visit(Rows::field, options.field, options.field != defaults.field);
#define PMPM_PART(Type, field, title)                             \
  if constexpr (requires { visit.part(title, options.field); }) { \
    visit.part(title, options.field);                             \
  } else {                                                        \
    for_each_option(options.field, visit);                        \
  }
#define PMPM_MEMBER(...)
#define PMPM_END }
#include "pmpm/options.def"

// A text or a number that is outside an option's range is refused here, and nowhere else.
void check_value(const Option& option, const std::string& text);
std::uint64_t checked_number(const Option& option, std::string_view typed, std::uint64_t type_most);

template <typename Value>
concept Number = std::unsigned_integral<Value> && !std::same_as<Value, bool>;

// A default is always allowed.
inline constexpr auto kCheckOption = []<typename Value>(const Option& option, const Value& value,
                                                        bool given) {
  if constexpr (Number<Value>) {
    if (given) checked_number(option, std::to_string(value), std::numeric_limits<Value>::max());
  } else if constexpr (std::same_as<Value, std::string>) {
    if (given && !value.empty()) check_value(option, value);
  }
};

void check_options(const auto& options) { for_each_option(options, kCheckOption); }

// These take what was typed after a flag.
void take_typed(const Option& option, const std::string& typed, std::string& field);
void take_typed(const Option& option, const std::string& typed, api::Texts& field);
void take_typed(const Option& option, const std::string& typed, api::ParameterValues& field);
template <Number Value>
void take_typed(const Option& option, const std::string& typed, Value& field) {
  field = static_cast<Value>(checked_number(option, typed, std::numeric_limits<Value>::max()));
}

// Whether a run is to write any trace or drawing.
bool asks_for_files(const api::TraceOptions& trace);

// Of the RTL's parameters. A new value replaces one whose name differs only in case.
std::uint64_t typed_value(const std::string& name, const std::string& typed);
void set_parameter(api::ParameterValues& values, const std::string& name, std::uint64_t value);
bool has_parameter(const api::ParameterValues& values, std::string_view name);
// NAME=VALUE, as its two sides.
std::pair<std::string, std::string> split_assignment(std::string_view flag,
                                                     const std::string& typed,
                                                     std::string_view example);

}  // namespace pmpm
