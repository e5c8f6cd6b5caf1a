#pragma once

// Delays and polarities: the speakers arrive together at the main seat, and the subwoofers add to them.

#include "dsp/correct/correction.h"

#include <optional>

namespace cauchy {

struct Alignment {
    struct Output {
        double delaySeconds = 0; ///< the least of all is 0
        bool isInverted = false;
    };
    std::vector<Output> outputs;

    /// How far a speaker and the subwoofers together fall short of the sum of their magnitudes, from half the
    /// crossover to twice it: the mean over the speakers, at the main seat.
    std::optional<double> crossoverLossDb;

    std::vector<std::string> warnings;
};

/// `filters` has a channel for each speaker, with all that is done to it but this.
[[nodiscard]] Alignment align(const Loudspeakers& speakers, const Audio& filters, double crossoverHz);

} // namespace cauchy
