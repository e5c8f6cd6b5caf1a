#include "standalone/audio/howl_guard.h"

#include "dsp/core/decibels.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cauchy {
namespace {

using std::size_t;

constexpr double quietestSuspectDb = -30;
constexpr double leastShare = 0.15; ///< of the input's power, for a tone to count as one
constexpr double heldCeilingDb = -26;
constexpr double glideSeconds = 0.004;

/// A phase of the test is long enough for a round trip, and for the room to follow. A howl that grows slowly
/// rings in a room that is slow to follow.
constexpr double shortestPhaseSeconds = 0.25;
constexpr double longestPhaseSeconds = 1;
constexpr double growthPerPhaseDb = 3;
constexpr double leastResponseDb = 1.5;

/// From the second dip on, the output stays under the held ceiling, so there is no hurry.
/// Loud music is pinned too, and rises and falls by itself, so it takes more to be sure of that.
constexpr size_t dipsIfGrowing = 3;
constexpr size_t dipsIfPinned = 5;
constexpr double runawayDbPerSecond = 200; ///< which is as good as pinned
constexpr size_t mostDoubts = 5;           ///< phases in which a tone that is left alone may still settle
constexpr double longestRestSeconds = 30;

constexpr double dipDb = -10;
constexpr double clippedDipDb = -36; ///< nothing tells how far a microphone that clips is over its limit

/// So much of a tone's growth is still on its way to the microphone when the output is turned down.
constexpr double secondsUnderWay = 0.12;

double peakAt(const float* const* channels, size_t count, size_t frame) noexcept {
    float peak = 0;
    for (const float* samples : std::span(channels, count))
        peak = std::max(peak, std::abs(samples[frame]));
    return peak;
}

} // namespace

HowlGuard::HowlGuard(size_t inputs, size_t outputs, double rateHz)
    : tracker_(inputs, rateHz), inputs_(inputs), outputs_(outputs), glide_(1 / (glideSeconds * rateHz)) {}

void HowlGuard::listen(const float* const* input, size_t frames, bool isLimiting) noexcept {
    for (size_t i = 0; i < frames; ++i)
        clippedFrames_ += std::abs(peakAt(input, inputs_, i) - 1) < 0.01 ? 1U : 0U;
    heardFrames_ += frames;
    isOverloaded_ = isOverloaded_ || isLimiting;
    if (tracker_.hear(input, frames))
        step();
}

void HowlGuard::process(float* const* output, size_t frames) noexcept {
    constexpr double inaudible = 1e-4;
    if (phase_ == Phase::holding && howlHz_ == 0)
        enter(Phase::watching, 1, 1);
    if (phase_ == Phase::watching && gain_ > 1 - inaudible) {
        gain_ = 1;
        for (size_t i = 0; i < frames; ++i)
            outputPeak_ = std::max(outputPeak_, peakAt(output, outputs_, i));
        return;
    }
    for (size_t i = 0; i < frames; ++i) {
        const double peak = peakAt(output, outputs_, i);
        gain_ += (gain_ < targetGain_ ? glide_ / 8 : glide_) * (targetGain_ - gain_);
        ceiling_ += glide_ * (targetCeiling_ - ceiling_);
        if (phase_ != Phase::watching && peak * gain_ > ceiling_) {
            gain_ = ceiling_ / peak;
            if (phase_ == Phase::holding) // at that very gain, a howl would ring on for ever
                targetGain_ = std::min(targetGain_, gain_ / 2);
        }
        outputPeak_ = std::max(outputPeak_, peak * gain_);
        for (float* samples : std::span(output, outputs_))
            samples[i] = static_cast<float>(samples[i] * gain_);
    }
}

void HowlGuard::step() noexcept {
    recentPeak_ = std::max(std::exchange(outputPeak_, 0), recentPeak_ / 2);
    // A sine at full scale is up there for a tenth of the time.
    const bool isClipped = 4 * std::exchange(clippedFrames_, 0) > std::exchange(heardFrames_, 0);
    overloadedSpectra_ = std::exchange(isOverloaded_, false) || isClipped ? overloadedSpectra_ + 1 : 0;
    ++spectraInPhase_;
    if (phase_ == Phase::watching)
        watch(isClipped);
    else if (phase_ != Phase::holding && spectraInPhase_ >= spectraPerPhase_)
        judge();
}

void HowlGuard::watch(bool isClipped) noexcept {
    if (recentPeak_ == 0 || (recentPeak_ < dbToGain(quietestSuspectDb) && overloadedSpectra_ == 0))
        return;
    const double restedSeconds = static_cast<double>(spectraInPhase_) * tracker_.secondsPerSpectrum();
    if (restedSeconds > 2 * longestRestSeconds)
        restSeconds_ = 0;
    const ToneTracker::Tone tone = tracker_.strongest();
    const bool isPure = tone.share > leastShare && (!tone.hasHarmonics || isClipped);

    // A loop that is as strong at all frequencies howls at many, and never shows one tone.
    const size_t steadySpectra = isPure && tone.share > 0.5 ? 9 : 30;
    const bool isPinned = restedSeconds > restSeconds_ && (isPure || tone.share < leastShare) &&
                          overloadedSpectra_ >= steadySpectra && tracker_.isSteady(steadySpectra);
    const std::optional<double> growth = isPinned ? 0 : isPure ? tracker_.steadyGrowth(tone) : std::nullopt;
    if (!growth)
        return;
    const double seconds =
        isPinned ? shortestPhaseSeconds
                 : std::clamp(growthPerPhaseDb / *growth, shortestPhaseSeconds, longestPhaseSeconds);
    spectraPerPhase_ = static_cast<size_t>(seconds / tracker_.secondsPerSpectrum());
    suspect_ = tone;
    isPinned_ = overloadedSpectra_ > 0 || *growth > runawayDbPerSecond;
    steadySpectra_ = std::max(steadySpectra, spectraPerPhase_);
    suspectDb_ = levelDb(0, spectraPerPhase_ / 3) + *growth * (secondsUnderWay + seconds / 4);
    suspectPeak_ = ceiling_ = recentPeak_;
    quietEnoughDb_ = suspectDb_ - (gainToDb(suspectPeak_) - heldCeilingDb) / 2;
    dipsLeft_ = isPinned_ ? dipsIfPinned : dipsIfGrowing;
    lower(dbToGain(isClipped ? clippedDipDb : dipDb));
}

/// Of the suspect. A pinned howl may be many tones, or change from one to another, so there all the input
/// counts.
double HowlGuard::levelDb(size_t age, size_t count) const noexcept {
    return isPinned_ ? tracker_.totalDb(age, count) : tracker_.levelDb(suspect_, age, count);
}

bool HowlGuard::hasFollowed(double nowDb) const noexcept {
    const double leastDb = isPinned_ ? 3 * leastResponseDb : leastResponseDb;
    const double riseDb = nowDb - suspectDb_;
    if (phase_ == Phase::lowered)
        return riseDb < -leastDb && (dipsLeft_ > 0 || nowDb < quietEnoughDb_);
    if (isPinned_)
        return phase_ == Phase::raised ? riseDb > leastDb : tracker_.isSteady(steadySpectra_);
    const ToneTracker::Tone strongest = tracker_.strongest();
    const bool standsOut =
        strongest.share > leastShare && levelDb(0, 1) > tracker_.levelDb(strongest, 0, 1) - 10;
    return standsOut && riseDb > (phase_ == Phase::raised ? leastDb : -leastDb);
}

void HowlGuard::judge() noexcept {
    const double nowDb = levelDb(0, spectraPerPhase_ / 3);
    if (hasFollowed(nowDb)) {
        suspectDb_ = nowDb;
        goOn();
    } else if (phase_ == Phase::raised && spectraInPhase_ < 4 * spectraPerPhase_) {
        suspectDb_ = std::min(suspectDb_, nowDb); // a howl comes back, however slowly
    } else if (phase_ == Phase::leftAlone && nowDb > suspectDb_ - 12 && ++doubts_ <= mostDoubts) {
        suspectDb_ = nowDb; // the room may still be ringing from when it was loud
        enter(Phase::leftAlone, 1, suspectPeak_);
    } else {
        acquit(phase_ == Phase::lowered && std::abs(nowDb - suspectDb_) < 0.05);
    }
}

void HowlGuard::goOn() noexcept {
    const double heldCeiling = dbToGain(heldCeilingDb);
    if (phase_ == Phase::lowered && dipsLeft_ == 0) {
        howlHz_ = suspect_.hz;
        enter(Phase::holding, gain_, heldCeiling);
    } else if (phase_ == Phase::lowered) {
        enter(Phase::raised, 1, suspectPeak_);
    } else if (phase_ == Phase::raised && suspectPeak_ <= heldCeiling) {
        enter(Phase::leftAlone, 1, suspectPeak_);
    } else {
        suspectPeak_ = std::min(suspectPeak_, heldCeiling);
        lower(dbToGain(dipDb));
    }
}

/// Sound that is simply too loud is tested less and less often, and a test tone is left alone at once.
void HowlGuard::acquit(bool hasNotStirred) noexcept {
    if (isPinned_)
        restSeconds_ =
            hasNotStirred ? longestRestSeconds : std::min(2 * restSeconds_ + 0.1, longestRestSeconds);
    enter(Phase::watching, 1, 1);
}

void HowlGuard::lower(double dip) noexcept {
    --dipsLeft_;
    doubts_ = 0;
    enter(Phase::lowered, dip * gain_, dip * std::min(suspectPeak_, recentPeak_));
}

void HowlGuard::enter(Phase phase, double gain, double ceiling) noexcept {
    phase_ = phase;
    spectraInPhase_ = 0;
    targetGain_ = gain;
    targetCeiling_ = ceiling;
}

} // namespace cauchy
