#pragma once

#include "dsp/correct/alignment.h"
#include "dsp/correct/equalize.h"
#include "dsp/response/response.h"

namespace cauchy {

struct CorrectionDesign {
    /// Its greatest gain is 0 dB, even on a subwoofer that gets all inputs in phase.
    Response ir;

    std::vector<Equalization> equalizations;
    Alignment alignment;
    double crossoverHz = 0;    ///< 0 without a subwoofer
    double headroomDb = 0;     ///< by which all was turned down
    double latencySeconds = 0; ///< of the speaker that is delayed the least
};

/// A filter for each speaker. With subwoofers it is a matrix, in which they get the bass of every input. One
/// that does not come after all speakers, as in 5.1, has an input of its own too.
[[nodiscard]] Wiring wiringOf(const Loudspeakers& speakers);

/// Throws Error.
[[nodiscard]] CorrectionDesign design(const Correction& correction, double rateHz);

} // namespace cauchy
