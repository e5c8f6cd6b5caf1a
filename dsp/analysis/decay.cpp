#include "dsp/analysis/decay.h"

#include "dsp/core/decibels.h"
#include "dsp/signal/biquad.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

namespace cauchy {
namespace {

/// The energy of all channels in short blocks, from the onset to the last sound.
struct Energy {
    std::size_t firstFrame = 0;
    std::size_t blockFrames = 1;
    std::vector<double> blocks;

    Energy(const Audio& ir, std::size_t endFrame) : firstFrame(std::min(findOnset(ir, -20), endFrame)) {
        blockFrames = std::clamp<std::size_t>((endFrame - firstFrame) / 4096, 1, 32);
        blocks.resize((endFrame - firstFrame) / blockFrames);
        for (const Channel& channel : ir.channels)
            for (std::size_t block = 0; block < blocks.size(); ++block)
                for (const double tap :
                     std::span(channel).subspan(firstFrame + block * blockFrames, blockFrames))
                    blocks[block] += tap * tap;
    }

    [[nodiscard]] double meanDb(std::size_t first, std::size_t count) const {
        const std::span part = std::span(blocks).subspan(first, count);
        return powerToDb(std::accumulate(part.begin(), part.end(), 0.0) / static_cast<double>(count));
    }
};

/// A level that falls evenly with time.
struct Fall {
    double startDb;
    double dbPerBlock;

    [[nodiscard]] double blockAt(double levelDb) const { return (startDb - levelDb) / dbPerBlock; }
};

/// The least-squares line through levels `spacing` blocks apart, if there are enough of them and they fall.
std::optional<Fall> fitFall(std::span<const double> levelsDb, double firstBlock, double spacing) {
    if (levelsDb.size() < 4)
        return std::nullopt;
    const auto count = static_cast<double>(levelsDb.size());
    const double middle = (count - 1) / 2;
    double sum = 0;
    double moment = 0;
    for (std::size_t i = 0; i < levelsDb.size(); ++i) {
        sum += levelsDb[i];
        moment += levelsDb[i] * (middle - static_cast<double>(i));
    }
    const double dbPerBlock = 12 * moment / (count * (count * count - 1) * spacing);
    if (dbPerBlock < 1e-9)
        return std::nullopt;
    return Fall{sum / count + dbPerBlock * (firstBlock + middle * spacing), dbPerBlock};
}

/// The fall of the level, averaged over `interval` blocks, from `upperDb` to `lowerDb`. Silent gaps between
/// reflections neither end it nor drag it down.
std::optional<Fall> fitEnvelope(const Energy& energy, std::size_t interval, double upperDb, double lowerDb) {
    std::vector<double> levelsDb(energy.blocks.size() / interval);
    double loudestLaterDb = silenceDb;
    for (std::size_t i = levelsDb.size(); i-- > 0;)
        levelsDb[i] = loudestLaterDb = std::max(loudestLaterDb, energy.meanDb(i * interval, interval));
    const auto first = std::ranges::find_if(levelsDb, [&](double db) { return db <= upperDb; });
    const auto end = std::find_if(first, levelsDb.end(), [&](double db) { return db < lowerDb; });
    const auto spacing = static_cast<double>(interval);
    return fitFall({first, end}, (static_cast<double>(first - levelsDb.begin()) + 0.5) * spacing, spacing);
}

struct Crossing {
    std::size_t block;
    Fall lateFall;
};

/// Lundeby's method: the noise and the late decay are each estimated from the other, in turn.
std::optional<Crossing> findCrossing(const Energy& energy) {
    const std::size_t size = energy.blocks.size();
    if (size < 64)
        return std::nullopt;
    const auto toBlock = [](double block, std::size_t lowest, std::size_t highest) {
        return static_cast<std::size_t>(
            std::clamp(block, static_cast<double>(lowest), static_cast<double>(highest)));
    };
    const std::size_t lastTenth = size - size / 10;
    double noiseDb = energy.meanDb(lastTenth, size - lastTenth);

    std::optional<Fall> fall;
    for (std::size_t interval = size / 16; interval >= 4 && !fall; interval /= 2)
        fall = fitEnvelope(energy, interval, -silenceDb, noiseDb + 10);
    if (!fall)
        return std::nullopt;

    for (int round = 0; round < 5; ++round) {
        const std::size_t noiseStart = toBlock(fall->blockAt(noiseDb - 7), 0, lastTenth);
        noiseDb = energy.meanDb(noiseStart, size - noiseStart);
        const std::size_t blocksPerTwoDb = toBlock(2 / fall->dbPerBlock, 1, size);
        fall = fitEnvelope(energy, blocksPerTwoDb, noiseDb + 30, noiseDb + 8).value_or(*fall);
    }
    return Crossing{toBlock(fall->blockAt(noiseDb), 1, size), *fall};
}

std::optional<DecayTime> measure(const Audio& ir, std::size_t endFrame) {
    const Energy energy(ir, endFrame);
    const std::optional<Crossing> crossing = findCrossing(energy);
    if (!crossing)
        return std::nullopt;

    // Schroeder's curve: the energy still to come. What the noise hides is taken to fall as before.
    const Fall& late = crossing->lateFall;
    const double crossingDb = late.startDb - late.dbPerBlock * static_cast<double>(crossing->block);
    double remaining = std::pow(10, crossingDb / 10) / (late.dbPerBlock * std::numbers::ln10 / 10);
    std::vector<double> curveDb(crossing->block);
    for (std::size_t block = curveDb.size(); block-- > 0;)
        curveDb[block] = powerToDb(remaining += energy.blocks[block]);

    const double rangeDb = curveDb.front() - curveDb.back();
    if (rangeDb < 35)
        return std::nullopt;
    const DecayBasis basis = rangeDb >= 45 ? DecayBasis::t30 : DecayBasis::t20;
    const auto below = [&](double fallDb) {
        return std::ranges::find_if(curveDb, [&](double db) { return db <= curveDb.front() - fallDb; });
    };
    const std::optional<Fall> fall = fitFall({below(5), below(basis == DecayBasis::t30 ? 35 : 25)}, 0, 1);
    if (!fall)
        return std::nullopt;
    return DecayTime{60 / fall->dbPerBlock * static_cast<double>(energy.blockFrames) / ir.rateHz, basis};
}

Audio audiblePart(Audio ir) {
    removeUltrasound(ir);
    return ir;
}

} // namespace

std::optional<DecayTime> decayTime(const Audio& ir) {
    // Anything quicker may be the ringing of the filter against ultrasound.
    constexpr double shortestSeconds = 0.005;
    const std::optional<DecayTime> time = measure(audiblePart(ir), framesBeforeSilence(ir));
    return time && time->seconds >= shortestSeconds ? time : std::nullopt;
}

std::vector<OctaveDecay> octaveDecayTimes(const Audio& ir) {
    constexpr int filterOrder = 6;
    // Below this product of bandwidth and decay time, the filter's own ringing is what would be measured.
    constexpr double minHzSeconds = 12;
    const std::size_t endFrame = framesBeforeSilence(ir);
    std::vector<OctaveDecay> octaves;
    for (const double centreHz : {63, 125, 250, 500, 1000, 2000, 4000, 8000}) {
        const double lowHz = centreHz / std::numbers::sqrt2;
        if (2 * lowHz >= ir.rateHz / 2)
            break;
        std::vector<Biquad> sections = butterworthHighPass(lowHz, filterOrder, ir.rateHz);
        for (const Biquad& section : butterworthLowPass(2 * lowHz, filterOrder, ir.rateHz))
            sections.push_back(section);
        Audio band = ir;
        for (Channel& channel : band.channels)
            applyBiquads(sections, channel);
        const std::optional<DecayTime> time = measure(band, endFrame);
        octaves.push_back({centreHz, time && time->seconds * lowHz >= minHzSeconds ? time : std::nullopt});
    }
    return octaves;
}

std::optional<NoiseFloor> findNoiseFloor(const Audio& ir) {
    const Energy energy(audiblePart(ir), framesBeforeSilence(ir));
    const std::optional<Crossing> crossing = findCrossing(energy);
    if (!crossing)
        return std::nullopt;
    return NoiseFloor{energy.firstFrame + crossing->block * energy.blockFrames,
                      crossing->lateFall.dbPerBlock * ir.rateHz / static_cast<double>(energy.blockFrames)};
}

} // namespace cauchy
