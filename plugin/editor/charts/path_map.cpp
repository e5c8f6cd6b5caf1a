#include "plugin/editor/charts/path_map.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

#include <algorithm>
#include <bit>

namespace cauchy::ui {
namespace {

constexpr int largestCell = 30;
constexpr int inputNamesWidth = 30;
constexpr int outputNamesHeight = 26;
constexpr int channelNameHeight = 11;
constexpr float pathMapRangeDb = 48;

/// Which of a run of names there is room for: each first, second, fourth...
std::size_t strideFor(int nameSize, int pitch) {
    return std::bit_ceil(static_cast<std::size_t>((nameSize + pitch - 1) / pitch));
}

} // namespace

std::string shortName(Speaker speaker) {
    return isAmbisonic(speaker) && speaker < Speaker::firstFurseMalham ? text(componentOf(speaker))
           : speaker == Speaker::mono                                  ? "M"
                                                                       : toText(speaker);
}

std::string nameOfPath(const Wiring& wiring, Ends ends) {
    return text("In ", toText(wiring.inputs[ends.input]), dot, "Out ", toText(wiring.outputs[ends.output]));
}

void drawChannelNames(juce::Graphics& g, const Speakers& speakers, juce::Rectangle<int> row, int pitch,
                      juce::Justification upright, std::optional<std::size_t> lit) {
    int widest = 0;
    for (const Speaker speaker : speakers)
        widest = std::max(widest, textWidth(shortName(speaker), Type::scale));
    const bool isTurned =
        widest > pitch && pitch >= 9 && !isNumbered(speakers.front()) && !isAmbisonic(speakers.front());
    const std::size_t stride = isTurned || widest <= pitch ? 1 : strideFor(widest + 4, pitch);
    for (std::size_t index = 0; index < speakers.size(); index += stride) {
        const juce::Graphics::ScopedSaveState saved(g);
        const auto slot = row.withX(row.getX() + static_cast<int>(index) * pitch).withWidth(pitch);
        auto box = slot.withSizeKeepingCentre(widest + pitch % 2 + widest % 2, row.getHeight());
        juce::Justification place = upright;
        if (isTurned) {
            const juce::Point<float> centre = slot.toFloat().getCentre();
            g.addTransform(
                juce::AffineTransform::rotation(-juce::MathConstants<float>::halfPi, centre.x, centre.y));
            box = slot.withSizeKeepingCentre(row.getHeight(), pitch + 4);
            place = upright.testFlags(juce::Justification::top) ? juce::Justification::centredRight
                                                                : juce::Justification::centredLeft;
        }
        drawText(g, shortName(speakers[index]), box, Type::scale,
                 index == lit ? colours::text : colours::faintText, place);
    }
}

PathMap::PathMap(const Wiring& wiring, juce::Rectangle<int> room) : wiring_(wiring) {
    const auto rows = static_cast<int>(wiring.inputs.size());
    const auto columns = static_cast<int>(wiring.outputs.size());
    pitch_ = {std::clamp((room.getWidth() - inputNamesWidth) / columns, 1, largestCell),
              std::clamp((room.getHeight() - outputNamesHeight) / rows, 1, largestCell)};
    // Cells are square, unless that would make a side of few channels too thin to see.
    pitch_ = {std::min(pitch_.x, std::max(pitch_.y, 4 * largestCell / columns)),
              std::min(pitch_.y, std::max(pitch_.x, 3 * largestCell / rows))};
    bounds_ =
        room.withSizeKeepingCentre(inputNamesWidth + columns * pitch_.x, outputNamesHeight + rows * pitch_.y);
    cells_ = bounds_.withTrimmedLeft(inputNamesWidth).withTrimmedTop(outputNamesHeight);
}

juce::Rectangle<int> PathMap::cell(Ends ends) const {
    return {cells_.getX() + static_cast<int>(ends.output) * pitch_.x,
            cells_.getY() + static_cast<int>(ends.input) * pitch_.y, pitch_.x, pitch_.y};
}

void PathMap::draw(juce::Graphics& g, std::span<const float> pathLevelsDb, std::optional<Ends> picked) const {
    const std::size_t outputs = wiring_.outputs.size();
    std::vector<juce::Colour> shades(wiring_.inputs.size() * outputs, colours::raised.withAlpha(0.55F));
    const float loudestDb = std::ranges::max(pathLevelsDb);
    for (std::size_t path = 0; path < wiring_.paths.size(); ++path) {
        const float level = std::max(0.0F, 1 - (loudestDb - pathLevelsDb[path]) / pathMapRangeDb);
        if (pathLevelsDb[path] > silenceDb)
            shades[wiring_.paths[path].input * outputs + wiring_.paths[path].output] =
                colours::ir.withAlpha(0.18F + 0.72F * level * level);
    }

    const bool isRoomy = std::min(pitch_.x, pitch_.y) >= 9;
    for (std::size_t index = 0; index < shades.size(); ++index) {
        const juce::Rectangle<int> box = cell({index / outputs, index % outputs});
        g.setColour(shades[index]);
        if (isRoomy)
            g.fillRoundedRectangle(box.toFloat().reduced(1), 2.5F);
        else
            g.fillRect(box.withTrimmedRight(pitch_.x > 3 ? 1 : 0).withTrimmedBottom(pitch_.y > 3 ? 1 : 0));
    }

    drawChannelNames(g, wiring_.outputs, cells_.withY(bounds_.getY()).withHeight(outputNamesHeight - 3),
                     pitch_.x, juce::Justification::centredBottom,
                     picked ? std::optional(picked->output) : std::nullopt);
    const std::size_t stride = pitch_.y >= channelNameHeight ? 1 : strideFor(channelNameHeight + 4, pitch_.y);
    for (std::size_t input = 0; input < wiring_.inputs.size(); input += stride)
        drawText(g, shortName(wiring_.inputs[input]),
                 cell({input, 0}).withX(bounds_.getX()).withWidth(inputNamesWidth - 4).expanded(0, 6),
                 Type::scale, picked && picked->input == input ? colours::text : colours::faintText,
                 juce::Justification::centredRight);

    if (!picked)
        return;
    const juce::Rectangle<int> box = cell(*picked);
    if (!isRoomy) {
        g.setColour(colours::text.withAlpha(0.3F));
        g.fillRect(box.withX(cells_.getX()).withWidth(cells_.getWidth()));
        g.fillRect(box.withY(cells_.getY()).withHeight(cells_.getHeight()));
    }
    g.setColour(colours::well);
    g.drawRoundedRectangle(box.toFloat().expanded(isRoomy ? -2.0F : 1.0F), 2, 1.5F);
    g.setColour(colours::text);
    g.drawRoundedRectangle(box.toFloat().expanded(isRoomy ? -0.5F : 2.0F), 3, 1.6F);
}

} // namespace cauchy::ui
