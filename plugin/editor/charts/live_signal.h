#pragma once

#include "dsp/analysis/spectrum_analyzer.h"
#include "dsp/correct/long_term_spectrum.h"
#include "dsp/model/running_ir.h"
#include "dsp/realtime/monitor.h"

#include <optional>

namespace cauchy::ui {

/// What is measured of the effect's input or its output.
struct LiveSide {
    LiveSide(double rateHz, Speakers ofBus);

    Speakers speakers;
    SpectrumAnalyzer analyzer;
    Ballistics peaks;                 ///< as powers, one for each channel
    ChannelSet clipped;               ///< they stay set until they are cleared
    ChannelSet watched = allChannels; ///< by the analyzer
};

/// Carries the sound from the effect's monitor to the analyzers and meters.
class LiveSignal {
public:
    /// Just under the bottom of the spectrum's picture, and of the meters.
    static constexpr double spectrumFloorDb = -105;
    static constexpr double meterFloorDb = -60;

    explicit LiveSignal(Monitor& monitor) : monitor_(monitor), reader_(monitor) {}

    /// Takes what has been played since the last call, and moves the meters.
    void listen(const StreamFormat& format, double elapsedSeconds);

    /// Spares the audio thread its copy, until the next listen().
    void rest() { reader_.reset(); }

    /// Moves the output's spectrum, and the input's if it is in view. Returns whether there is anything new
    /// to draw.
    bool analyze(double elapsedSeconds, bool showsInput);

    /// A long average of the input, which begins anew when it is turned on or the rate changes. Null while
    /// off.
    void setAveraging(bool isOn) {
        average_ = isOn ? std::make_unique<LongTermSpectrum>(input.analyzer.rateHz(), 2) : nullptr;
    }
    [[nodiscard]] const LongTermSpectrum* inputAverage() const { return average_.get(); }

    LiveSide input{48000, stereoSpeakers()};
    LiveSide output{48000, stereoSpeakers()};

private:
    Monitor& monitor_;
    std::optional<Monitor::Reader> reader_;
    std::unique_ptr<LongTermSpectrum> average_;
    Channel samples_;
    double inputUnseenSeconds_ = 0;
    bool hasRestarted_ = false;
};

} // namespace cauchy::ui
