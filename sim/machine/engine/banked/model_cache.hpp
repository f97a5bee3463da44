// The model of a design: built in, kept in the user's cache folder, or else compiled and kept
// there.
#pragma once

#include <memory>

#include "hw/model/model.hpp"
#include "sim/machine/engine/banked/design.hpp"
#include "support/watcher.hpp"

namespace pmpm {

// A built-in model may have more banks than the design, which its input bank_bits_i leaves unused.
// The design learns of the sources that lie outside its folder.
std::unique_ptr<RtlModel> model_of(Design& design, Watcher& watcher);
// Of the board in the design's RTL.
std::unique_ptr<BoardModel> board_model_of(Design design, Watcher& watcher);

}  // namespace pmpm
