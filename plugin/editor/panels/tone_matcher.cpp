#include "plugin/editor/panels/tone_matcher.h"

#include "dsp/io/sound_reader.h"
#include "plugin/host_parameter.h"

namespace cauchy::ui {

void ToneMatcher::start(const std::filesystem::path& reference) {
    end();
    name_ = toUtf8(reference.stem());
    reading_.start(keepingError([reference] {
        return soundingSpectrumOf(readSound(reference, {maxToneMatchFrames}), toUtf8(reference.filename()));
    }));
}

std::optional<ToneMatcher::Averages> ToneMatcher::advance() {
    constexpr int framesPerLook = 8;
    if (auto result = reading_.take()) {
        try {
            reference_ = result->get();
            signal_.setAveraging(true);
        } catch (const std::exception& error) {
            effect_.setFailure(Failure{error.what()});
        }
    }
    if (!reference_)
        return std::exchange(hasEnded_, false) ? std::optional(Averages()) : std::nullopt;
    if (--framesToNextLook_ > 0)
        return std::nullopt;
    framesToNextLook_ = framesPerLook;
    tell();

    constexpr Smoothing shown{1.0 / 6};
    const LongTermSpectrum& mine = *signal_.inputAverage();
    Averages averages{{}, smoothed(reference_->levels(), shown)};
    if (mine.seconds() > 0) {
        averages.mine = smoothed(mine.levels(), shown);
        averages.reference =
            averages.reference + (loudnessDbOf(averages.mine) - loudnessDbOf(averages.reference));
    }
    return averages;
}

void ToneMatcher::tell() {
    const auto seconds = static_cast<long>(signal_.inputAverage()->seconds());
    if (std::exchange(shownSeconds_, seconds) == seconds)
        return;
    const bool hasEnough = static_cast<double>(seconds) >= 3 * leastToneMatchSeconds;
    bar_.show({.message =
                   toJuce(text("Matching the tone of \"", name_,
                               "\". Play as you usually do, for ten seconds or more: ", seconds, " so far.")),
               .actionLabel = hasEnough ? "Use as IR" : "",
               .action = hasEnough ? [this] { useAsIr(); } : std::function<void()>(),
               .onDismiss = [this] { end(); }});
}

void ToneMatcher::useAsIr() {
    const LongTermSpectrum& mine = *signal_.inputAverage();
    effect_.submit(edits::choosePreset([name = "Tone of " + name_, from = mine.levels(),
                                        to = reference_.value().levels(), rateHz = mine.rateHz()] {
        return Preset{
            .name = name,
            .sources = {makeSource(Recording{name, "Tone match", matchTone(from, to, {}, rateHz)})}};
    }));
    end();
}

void ToneMatcher::end() {
    reference_.reset();
    signal_.setAveraging(false);
    bar_.setVisible(false);
    shownSeconds_ = -1;
    framesToNextLook_ = 0;
    hasEnded_ = true;
}

} // namespace cauchy::ui
