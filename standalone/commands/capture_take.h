#pragma once

#include "dsp/readers/read_ir.h"
#include "standalone/audio/audio_stream.h"
#include "standalone/audio/sweep_capture.h"
#include "standalone/commands/measurement_output.h"

namespace cauchy {

struct CaptureOptions {
    MeasurementOutput result;
    StreamRequest stream;
    IrRequest outputFilter;
    CaptureSettings settings; ///< but for the two lengths
    std::optional<double> sweepSeconds;
    std::optional<double> tailSeconds;
    std::size_t seats = 0; ///< 0 for one impulse response
};

/// The sound was played to its end, but is of no use. Another take may be.
class BadTake : public Error {
public:
    using Error::Error;
};

/// Opens the devices, and plays one take. `onReady` comes before any sound. Throws Error.
[[nodiscard]] Captured playTake(const CaptureOptions& options, CaptureSettings settings,
                                const std::function<void(const AudioStream&, std::size_t speakers)>& onReady);

/// Walks the user through the seats, and saves each in the folder OUT.
void captureSeats(const CaptureOptions& options);

} // namespace cauchy
