// A recording as signals, in the user's names.
#pragma once

#include "sim/net/net.hpp"
#include "sim/trace/layout.hpp"
#include "sim/trace/raw_recorder.hpp"
#include "sim/trace/recording.hpp"
#include "sim/trace/wave_sink.hpp"

namespace pmpm {

// Cycle n lasts from 10(n-1) ns to 10n ns, when its changes land. `raw` may be null.
Layout write_waveform(const Net& net, const Recording& recording, const RawRecorder* raw,
                      WaveSink& sink);

}  // namespace pmpm
