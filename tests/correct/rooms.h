#pragma once

#include "dsp/correct/design.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"
#include "tests/support/simulated_room.h"

#include <algorithm>
#include <numbers>

namespace cauchy::test {

inline Loudspeaker measured(const std::vector<Channel>& seats, bool isSubwoofer = false) {
    Loudspeaker speaker{isSubwoofer, {}};
    std::vector<std::string> warnings;
    for (const Channel& taps : seats)
        speaker.seats.push_back(seatOf("seat.wav", taps, roomRateHz, warnings));
    return speaker;
}

inline std::vector<Channel> atSeats(const SimulatedSpeaker& speaker, std::size_t first, std::size_t end) {
    std::vector<Channel> seats;
    for (std::size_t seat = first; seat < end; ++seat)
        seats.push_back(speaker.heardAt(seatOnSofa(seat)));
    return seats;
}

inline Correction correctionOf(Loudspeakers speakers, CorrectionSettings settings = {.target = flatCurve()}) {
    return {"Test", std::make_shared<const Loudspeakers>(std::move(speakers)), std::move(settings)};
}

inline const Channel& pathOf(const Response& ir, std::size_t input, std::size_t output) {
    return ir.taps.channels.at(ir.wiring.find({input, output}).value());
}

inline Channel planted(Channel taps, std::size_t delayFrames, float gain) {
    taps.insert(taps.begin(), delayFrames, 0.0F);
    for (float& tap : taps)
        tap *= gain;
    return taps;
}

inline std::size_t peakFrameOf(const Channel& taps) {
    return static_cast<std::size_t>(
        std::ranges::max_element(taps, {}, [](float tap) { return std::abs(tap); }) - taps.begin());
}

/// The mean shortfall of a sum against the sum of its parts' magnitudes, an octave either side of a
/// crossover.
inline double crossoverLossDb(const std::vector<Channel>& parts, double crossoverHz) {
    double sumDb = 0;
    for (int step = -16; step <= 16; ++step) {
        std::complex<double> sum;
        double magnitudes = 0;
        for (const Channel& part : parts) {
            const auto response = responseAt(part, crossoverHz * std::exp2(step / 16.0), roomRateHz);
            sum += response;
            magnitudes += std::abs(response);
        }
        sumDb += 20 * std::log10(magnitudes / std::abs(sum));
    }
    return sumDb / 33;
}

/// Holds a correction to the plain inverse, at seats that it never saw. All are bandLevelsDb().
inline void checkHelpsElsewhere(const std::vector<std::vector<double>>& designed,
                                const std::vector<std::vector<double>>& before,
                                const std::vector<std::vector<double>>& after) {
    std::vector<double> spreads;
    for (std::size_t seat = 0; seat < before.size(); ++seat) {
        spreads.push_back(spreadOf(after[seat]));
        CHECK(spreads.back() < spreadOf(before[seat]) + 0.3);
    }
    CHECK(meanOf(spreads) < meanOf(spreadsAfterPlainInverse(designed, before)) + 0.2);
}

/// Returns the mean spread afterwards.
inline double checkHelpsElsewhere(const std::vector<Channel>& designed, const std::vector<Channel>& judged,
                                  double lowHz) {
    const Channel filter = design(correctionOf({measured(designed)}), roomRateHz).ir.taps.channels.front();
    std::vector<std::vector<double>> seen, before, after;
    std::vector<double> spreads;
    seen.reserve(designed.size());
    for (const Channel& seat : designed)
        seen.push_back(bandLevelsDb(seat, lowHz, 10000));
    for (const Channel& seat : judged) {
        before.push_back(bandLevelsDb(seat, lowHz, 10000));
        spreads.push_back(spreadOf(after.emplace_back(bandLevelsDb(convolved(seat, filter), lowHz, 10000))));
    }
    checkHelpsElsewhere(seen, before, after);
    return meanOf(spreads);
}

/// The strongest sample more than so long before the peak, against the peak.
inline double preEchoDb(const Channel& taps, double seconds) {
    const std::size_t peak = peakFrameOf(taps);
    const std::span early(taps.data(), peak - std::min(peak, static_cast<std::size_t>(seconds * roomRateHz)));
    return early.empty() ? -300 : peakDb(early) - peakDb(taps);
}

} // namespace cauchy::test
