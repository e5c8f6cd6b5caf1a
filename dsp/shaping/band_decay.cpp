#include "dsp/shaping/band_decay.h"

#include "dsp/analysis/decay.h"
#include "dsp/response/response.h"
#include "dsp/shaping/change_decay.h"
#include "dsp/signal/biquad.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

namespace cauchy {
namespace {

/// Those between the customary octaves.
constexpr std::array<double, 9> octaveEdgesHz{44.2, 88.4, 177, 354, 707, 1414, 2828, 5657, 11314};

/// No band is narrower than this, or its own ringing would outlast a short decay.
constexpr double narrowestRatio = 1.4;

/// Takes what lies below `hz` out of `rest`. The filter runs forwards and backwards, so it has no phase,
/// falls by 48 dB an octave, and leaves behind its exact complement.
Audio takeBelow(Audio& rest, double hz) {
    const std::vector<Biquad> sections = butterworthLowPass(hz, 4, rest.rateHz);
    Audio band = rest;
    for (std::size_t path = 0; path < band.channels.size(); ++path) {
        Channel& taps = band.channels[path];
        for (int pass = 0; pass < 2; ++pass) {
            applyBiquads(sections, taps);
            std::ranges::reverse(taps);
        }
        std::ranges::transform(rest.channels[path], taps, rest.channels[path].begin(), std::minus{});
    }
    return band;
}

/// From the lowest up, each with its upper edge.
std::vector<BandDecay> bandsOf(BandDecay low, BandDecay high) {
    std::vector<BandDecay> bands;
    if (low.factor != 1) {
        for (const double hz : octaveEdgesHz)
            if (hz * narrowestRatio <= low.crossoverHz)
                bands.push_back({hz, low.factor});
        bands.push_back(low);
    }
    if (high.factor != 1) {
        if (bands.empty() || high.crossoverHz > low.crossoverHz)
            bands.push_back({high.crossoverHz, 1});
        for (const double hz : octaveEdgesHz)
            if (hz >= high.crossoverHz * narrowestRatio)
                bands.push_back({hz, high.factor});
    }
    bands.push_back({maxRateHz, high.factor});
    return bands;
}

void add(Audio& sum, const Audio& band) {
    const std::size_t frames = std::max(sum.frames(), band.frames());
    checkResponseSize(sum.channels.size(), frames);
    for (std::size_t path = 0; path < sum.channels.size(); ++path) {
        Channel& taps = sum.channels[path];
        taps.resize(frames);
        std::ranges::transform(band.channels[path], taps, taps.begin(), std::plus{});
    }
}

Audio withDecays(Audio rest, const std::vector<BandDecay>& bands) {
    Audio sum{rest.rateHz, std::vector<Channel>(rest.channels.size())};
    for (const auto [edgeHz, factor] : bands) {
        const bool isTop = edgeHz >= 0.45 * sum.rateHz;
        Audio band = isTop ? std::exchange(rest, {}) : takeBelow(rest, edgeHz);
        changeDecay(band, factor);
        add(sum, band);
        if (isTop)
            break;
    }
    return sum;
}

/// The decay time that each octave should have. Near a crossover, where the bands overlap, there is none.
std::vector<OctaveDecay> wantedTimes(const Audio& ir, BandDecay low, BandDecay high) {
    constexpr double clearRatio = 3;
    std::vector<OctaveDecay> octaves = octaveDecayTimes(ir);
    for (OctaveDecay& octave : octaves) {
        const double factor = octave.centreHz * clearRatio <= low.crossoverHz    ? low.factor
                              : octave.centreHz >= high.crossoverHz * clearRatio ? high.factor
                                                                                 : 1;
        if (factor == 1)
            octave.time.reset();
        else if (octave.time)
            octave.time->seconds *= factor;
    }
    return octaves;
}

} // namespace

void changeDecayByBand(Audio& ir, BandDecay low, BandDecay high) {
    if (low.factor == 1 && high.factor == 1)
        return;
    // A real octave does not fall in a straight line, so the first try can miss by a fifth. It is measured,
    // and each band's factor is corrected by what it missed.
    constexpr int mostTries = 4;
    constexpr double closeEnough = 0.06;
    constexpr double greatestCorrection = 1.3;
    const std::vector<OctaveDecay> wanted = wantedTimes(ir, low, high);
    std::vector<BandDecay> bands = bandsOf(low, high);
    Audio best;
    double leastMiss = std::numeric_limits<double>::infinity();
    for (int tries = 0; tries < mostTries && leastMiss > closeEnough; ++tries) {
        Audio result = withDecays(ir, bands);
        const std::vector<OctaveDecay> reached = octaveDecayTimes(result);
        double miss = 0;
        for (std::size_t octave = 0; octave < wanted.size(); ++octave) {
            if (!wanted[octave].time || !reached[octave].time)
                continue;
            const double ratio = wanted[octave].time->seconds / reached[octave].time->seconds;
            miss = std::max(miss, std::abs(ratio - 1));
            std::ranges::lower_bound(bands, wanted[octave].centreHz, {}, &BandDecay::crossoverHz)->factor *=
                std::clamp(ratio, 1 / greatestCorrection, greatestCorrection);
        }
        if (miss < leastMiss) {
            leastMiss = miss;
            best = std::move(result);
        }
    }
    ir = std::move(best);
}

} // namespace cauchy
