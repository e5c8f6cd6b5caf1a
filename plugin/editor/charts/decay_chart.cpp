#include "plugin/editor/charts/decay_chart.h"

#include "dsp/analysis/paths.h"
#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {
namespace {

constexpr std::array<const char*, 8> octaveNames{"63", "125", "250", "500", "1k", "2k", "4k", "8k"};
constexpr float noTime = std::numeric_limits<float>::quiet_NaN();

std::vector<float> octaveSeconds(const Response& ir) {
    constexpr std::size_t mostTaps = std::size_t{1} << 22;
    std::vector<float> seconds;
    for (const OctaveDecay& octave :
         octaveDecayTimes(loudestPaths(ir, std::max<std::size_t>(1, mostTaps / ir.taps.frames()))))
        seconds.push_back(octave.time ? static_cast<float>(octave.time->seconds) : noTime);
    seconds.resize(octaveNames.size(), noTime);
    return seconds;
}

/// Each octave has an equal part of the width, and stands in its middle.
double placeOfOctave(std::size_t octave) {
    return (static_cast<double>(octave) + 0.5) / octaveNames.size();
}

/// A line through each run of octaves that have a time.
std::vector<float> throughOctaves(const std::vector<float>& values, std::size_t columns) {
    const auto isGap = [](float value) { return std::isnan(value); };
    const auto columnAt = [&](std::vector<float>::const_iterator octave, double past) {
        return std::lround((static_cast<double>(octave - values.begin()) + past) *
                           static_cast<double>(columns) / octaveNames.size());
    };
    std::vector<float> curve(columns, noTime);
    for (auto first = values.begin();
         (first = std::find_if_not(first, values.end(), isGap)) != values.end();) {
        const auto end = std::find_if(first, values.end(), isGap);
        const long left = columnAt(first, 0);
        const std::vector<float> run =
            stretched({first, end}, static_cast<std::size_t>(columnAt(end, 0) - left));
        std::ranges::copy(run, curve.begin() + left);
        first = end;
    }
    return curve;
}

} // namespace

DecayChart::DecayChart()
    : Chart("Decay chart", "The impulse response's decay time in each octave, before and after shaping") {}

void DecayChart::advance() {
    using Measured = std::shared_ptr<const Times>;
    Measured times =
        worker_.poll(analysis_, [](const std::shared_ptr<const IrAnalysis>& analysis, const Measured& last) {
            const bool isKnown = last && last->analysis->originalTaps == analysis->originalTaps;
            Times result{analysis, isKnown ? last->original : octaveSeconds(*analysis->originalTaps),
                         octaveSeconds(*analysis->shapedTaps)};
            result.differ =
                !std::ranges::equal(result.original, result.shaped, [](float before, float after) {
                    return std::abs(after / before - 1) < 0.01F || (std::isnan(before) && std::isnan(after));
                });
            return std::make_shared<const Times>(std::move(result));
        });
    if (times) {
        times_ = std::move(times);
        redrawBackdrop();
    }
}

void DecayChart::drawBackdrop(juce::Graphics& g) {
    Grid octaves;
    for (std::size_t octave = 0; octave < octaveNames.size(); ++octave)
        octaves.push_back({0, placeOfOctave(octave) * plot().getWidth(), octaveNames[octave]});
    drawGrid(g, plot(), octaves, Side::bottom);
    if (!times_)
        return;

    float longest = 0;
    for (std::size_t octave = 0; octave < octaveNames.size(); ++octave) // a NaN does not count
        longest = std::max(std::max(longest, times_->original[octave]), times_->shaped[octave]);
    if (longest == 0) {
        drawText(g, "This impulse response has no decay that can be measured.", plot(), Type::body,
                 colours::faintText, juce::Justification::centred);
        return;
    }

    // The scale moves in steps, so that a small change of the decay is seen as one.
    const double topSeconds = std::exp2(std::ceil(2 * std::log2(1.2 * longest)) / 2);
    const bool isInMs = topSeconds <= 0.5;
    drawGrid(g, plot(), evenGrid(topSeconds * (isInMs ? 1000 : 1), 0, plot().getHeight(), 26), Side::left);
    drawText(g, isInMs ? "ms" : "s", plot().withX(plot().getRight() + 7).withHeight(14), Type::scale,
             colours::faintText);
    if (times_->differ)
        drawCurve(g, times_->original, topSeconds, colours::ir, false);
    drawCurve(g, times_->shaped, topSeconds, times_->differ ? colours::output : colours::ir, true);
}

void DecayChart::drawCurve(juce::Graphics& g, const std::vector<float>& seconds, double topSeconds,
                           juce::Colour colour, bool isHeard) const {
    const std::vector<float> heights = heightsOf(seconds, topSeconds, 0);
    Canvas::paint(g, plot(), [&](Canvas& canvas) {
        const std::vector<float> curve = throughOctaves(heights, canvas.columns());
        if (isHeard)
            canvas.fillBelow(curve, colour.withAlpha(0.26F));
        canvas.stroke(curve, isHeard ? 1.8F : 1.3F, colour);
    });
    for (std::size_t octave = 0; octave < heights.size(); ++octave) {
        if (std::isnan(heights[octave]))
            continue;
        const juce::Point<float> point =
            plot().toFloat().getRelativePoint(static_cast<float>(placeOfOctave(octave)), heights[octave]);
        g.setColour(colour);
        g.fillEllipse(juce::Rectangle<float>(6, 6).expanded(isHeard ? 1 : 0).withCentre(point));
        if (!isHeard)
            continue;
        // The figure stands on the side that the other curve leaves free.
        const bool isBelow =
            times_->differ && seconds[octave] < times_->original[octave] && heights[octave] < 0.85F;
        drawText(g, spellSeconds(seconds[octave]),
                 juce::Rectangle(70, 16).withCentre(point.roundToInt().translated(0, isBelow ? 16 : -16)),
                 Type::scale, colours::text, juce::Justification::centred);
    }
}

std::string DecayChart::readoutAt(juce::Point<int> point) const {
    const std::size_t octave =
        static_cast<std::size_t>(point.x) * octaveNames.size() / static_cast<std::size_t>(plot().getWidth());
    const auto spell = [octave](const std::vector<float>& seconds) {
        return std::isnan(seconds[octave]) ? "not measurable" : spellSeconds(seconds[octave]);
    };
    std::string words = text("The ", octaveNames[octave], " octave");
    if (times_ && times_->differ)
        words += text(dot, "original ", spell(times_->original), dot, "as shaped ", spell(times_->shaped));
    else if (times_)
        words += text(dot, spell(times_->shaped));
    return words;
}

} // namespace cauchy::ui
