#include "dsp/correct/design.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/correct/excess_phase.h"
#include "dsp/fourier/convolution.h"
#include "dsp/signal/biquad.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/magnitudes.h"

#include <algorithm>
#include <bit>

namespace cauchy {
namespace {

using std::size_t;

constexpr double filterSeconds = 0.25;

/// The plain gain with which pink noise is as loud at the seats as it is corrected.
CurveDb gainOfEqualLoudness(const Equalization& equalization, bool isSubwoofer) {
    const Band band = isSubwoofer ? Band{30, 100} : Band{60, 12000};
    return flatCurve() +
           (pinkLevelDb(equalization.mean + equalization.gain, band) - pinkLevelDb(equalization.mean, band));
}

/// All that is done to each output but its delay and its polarity.
Audio filtersFor(const Correction& correction, const CorrectionDesign& design, double rateHz, bool isOn) {
    const Loudspeakers& speakers = *correction.speakers;
    const bool isMixedPhase = correction.settings.isMixedPhase;
    const std::vector<Channel> allPasses = isMixedPhase && isOn
                                               ? excessPhaseFilters(correction, design.equalizations, rateHz)
                                               : std::vector<Channel>();
    Audio filters{rateHz, {}};
    for (size_t index = 0; index < speakers.size(); ++index) {
        const bool isSubwoofer = speakers[index].isSubwoofer;
        const Equalization& each = design.equalizations[index];
        const CurveDb gain = isOn ? each.gain : gainOfEqualLoudness(each, isSubwoofer);
        Channel taps = minimumPhaseFilter(gain + each.trimDb, rateHz, filterSeconds);
        if (design.crossoverHz > 0) { // Linkwitz-Riley, of the fourth order
            const Biquad half = (isSubwoofer ? Biquad::lowPass : Biquad::highPass)(
                design.crossoverHz, Biquad::butterworthQ, rateHz);
            applyBiquads(std::array{half, half}, taps);
        }
        if (!allPasses.empty())
            taps = fourier::linearConvolution(taps, allPasses[index]);
        else if (isMixedPhase)
            taps.insert(taps.begin(), framesIn(mixedPhaseSeconds, rateHz), 0.0F);
        filters.channels.push_back(std::move(taps));
    }
    return filters;
}

double greatestGainOf(const Audio& filters, const Wiring& wiring) {
    double greatest = 0;
    for (size_t output = 0; output < filters.channels.size(); ++output) {
        const auto feeds = static_cast<double>(std::ranges::count(wiring.paths, output, &Ends::output));
        const size_t size = std::bit_ceil(3 * filters.frames());
        greatest = std::max(greatest, feeds * std::ranges::max(magnitudesOf(filters.channels[output], size)));
    }
    return greatest;
}

void applyAlignment(Audio& filters, const Alignment& alignment) {
    size_t frames = 0;
    for (size_t output = 0; output < filters.channels.size(); ++output) {
        Channel& taps = filters.channels[output];
        taps.insert(taps.begin(), framesIn(alignment.outputs[output].delaySeconds, filters.rateHz), 0.0F);
        if (alignment.outputs[output].isInverted)
            scale(taps, -1);
        frames = std::max(frames, taps.size());
    }
    for (Channel& taps : filters.channels)
        taps.resize(frames);
}

void warnOfLevels(const Loudspeakers& speakers, CorrectionDesign& design) {
    constexpr double farOffDb = 10;
    for (size_t index = 0; index < speakers.size(); ++index)
        if (const double db = design.equalizations[index].trimDb;
            db > farOffDb || (db < -farOffDb && !speakers[index].isSubwoofer))
            design.alignment.warnings.push_back(
                text("The speaker of \"", speakers[index].seats.front().name, "\" is ",
                     fixed(std::abs(db), 0), " dB too ", db > 0 ? "quiet" : "loud",
                     ", and matching it costs that much volume. Set its own level, and measure again."));
}

} // namespace

Wiring wiringOf(const Loudspeakers& speakers) {
    const bool subwoofersAreLast = std::ranges::is_sorted(speakers, {}, &Loudspeaker::isSubwoofer);
    const size_t inputs =
        subwoofersAreLast
            ? static_cast<size_t>(std::ranges::count(speakers, false, &Loudspeaker::isSubwoofer))
            : speakers.size();
    Wiring wiring{plainSpeakers(inputs), plainSpeakers(speakers.size()), {}};
    if (std::ranges::any_of(speakers, &Loudspeaker::isSubwoofer)) // two of them are then no stereo pair
        for (size_t output = 0; output < speakers.size(); ++output)
            wiring.outputs[output] = numbered(output);
    for (size_t input = 0; input < inputs; ++input)
        for (size_t output = 0; output < speakers.size(); ++output)
            if (input == output || speakers[output].isSubwoofer)
                wiring.paths.push_back({input, output});
    return wiring;
}

CorrectionDesign design(const Correction& correction, double rateHz) {
    checkCorrection(correction);
    const Loudspeakers& speakers = *correction.speakers;
    CorrectionDesign result{{{rateHz, {}}, wiringOf(speakers)}, equalize(correction)};
    result.crossoverHz = crossoverFor(correction, result.equalizations);

    Audio filters = filtersFor(correction, result, rateHz, true);
    const double greatestGain = greatestGainOf(filters, result.ir.wiring);
    if (!correction.settings.isOn)
        filters = filtersFor(correction, result, rateHz, false);
    result.alignment = align(speakers, filters, result.crossoverHz);
    applyAlignment(filters, result.alignment);
    scale(filters, 1 / greatestGain);
    result.headroomDb = gainToDb(greatestGain);

    checkResponseSize(result.ir.wiring.paths.size(), filters.frames());
    for (const Ends& path : result.ir.wiring.paths)
        result.ir.taps.channels.push_back(filters.channels[path.output]);
    double leastDelay = std::numeric_limits<double>::max();
    for (size_t index = 0; index < speakers.size(); ++index)
        if (!speakers[index].isSubwoofer)
            leastDelay = std::min(leastDelay, result.alignment.outputs[index].delaySeconds);
    result.latencySeconds = leastDelay + (correction.settings.isMixedPhase ? mixedPhaseSeconds : 0);
    warnOfLevels(speakers, result);
    return result;
}

} // namespace cauchy
