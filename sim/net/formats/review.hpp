// Looks over a net that has been read, for signs that its file was not read as it was meant.
#pragma once

#include <string>

#include "sim/net/formats/reading.hpp"

namespace pmpm {

// Reports how the file was read. If that was in doubt, warns of it, and of an unlikely shape.
void review_layout(const Reading& reading);

// Warns of each type that was to be read as ->, and that no file had.
void review_chosen_types(const Net& net, const ReadOptions& options, ReadReport& report);

// For a .net file, where a word such as `isa` is no arrow. A file without any arrow is not
// judged here.
void review_words_for_arrows(const Reading& reading);

// For a net that is asked about is-a. Empty unless it has links of other types and no -> link.
std::string warning_of_no_is_a(const Net& net, bool types_were_chosen);

}  // namespace pmpm
