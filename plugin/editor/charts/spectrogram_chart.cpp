#include "plugin/editor/charts/spectrogram_chart.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {
namespace {

constexpr double historySeconds = 10;
constexpr std::size_t historySlices = 300;
constexpr FrequencyAxis historyRows{600};
constexpr float historyColdDb = -102;
constexpr float historyHotDb = -12;

} // namespace

SpectrogramChart::SpectrogramChart()
    : Chart("Spectrogram chart", "The output's spectrum over the last ten seconds"),
      slices_(historySlices, std::vector<float>(historyRows.columns, silenceDb)),
      silentSeconds_(2 * historySeconds) {}

void SpectrogramChart::advance(const SpectrumAnalyzer& analyzer, SpectrumStyle style, bool hasSound,
                               double elapsedSeconds) {
    silentSeconds_ = hasSound ? 0 : silentSeconds_ + elapsedSeconds;
    if (silentSeconds_ > historySeconds + 1)
        return;
    slicesDue_ += elapsedSeconds * historySlices / historySeconds;
    const auto count = std::clamp<std::ptrdiff_t>(std::lround(slicesDue_), 0, historySlices);
    slicesDue_ -= static_cast<double>(count);
    const auto newest = std::rotate(slices_.begin(), slices_.begin() + count, slices_.end());
    std::fill(newest, slices_.end(), analyzer.levelsDb(Trace::latest, historyRows, style));
    slicesGone_ += count;
    repaint(plot().expanded(1));
    refreshReadout();
}

void SpectrogramChart::drawBackdrop(juce::Graphics& g) {
    const int height = plot().getHeight();
    drawGridLabels(g, plot(), evenGrid(-historySeconds, 0, plot().getWidth(), 70, " s"), Side::bottom);
    drawGridLabels(g, plot(), flipped(frequencyGrid(height), height), Side::left);
    drawHeatScale(g, plot(), historyColdDb, historyHotDb);
}

double SpectrogramChart::columnsPerSlice() const {
    return ring_.getWidth() / 2.0 / (historySlices - 1);
}

void SpectrogramChart::drawColumns(std::int64_t first, std::int64_t end) {
    const auto sliceAt = [this](std::int64_t column) {
        return static_cast<double>(column) / columnsPerSlice() - static_cast<double>(slicesGone_);
    };
    juce::Image sheet = Canvas::makeSheet({static_cast<int>(end - first), ring_.getHeight()});
    Canvas(sheet).fillWithHeat(slices_, historyColdDb, historyHotDb, {sliceAt(first), sliceAt(end)});
    const int width = ring_.getWidth() / 2;
    juce::Graphics onRing(ring_);
    for (const int turn : {-width, 0, width})
        onRing.drawImageAt(sheet, static_cast<int>(first % width) + turn, 0);
}

void SpectrogramChart::drawPicture(juce::Graphics& g, const juce::Image& backdrop) {
    const juce::Rectangle<int> size = inPixels(plot(), pixelScale(g)).withZeroOrigin();
    const int width = size.getWidth();
    if (ring_.getBounds() != size.withWidth(2 * width)) {
        ring_ = juce::Image(juce::Image::RGB, 2 * width, size.getHeight(), true, juce::SoftwareImageType());
        columnsDrawn_ = 0;
    }
    const auto first = static_cast<std::int64_t>(static_cast<double>(slicesGone_) * columnsPerSlice());
    if (columnsDrawn_ < first + width)
        drawColumns(std::max(first, columnsDrawn_), first + width);
    columnsDrawn_ = first + width;

    {
        const juce::Graphics::ScopedSaveState saved(g);
        g.excludeClipRegion(plot().reduced(1)); // the picture's edge may round either way
        copyPixels(g, backdrop);
    }
    copyPixels(g, ring_.getClippedImage(size.withX(static_cast<int>(first % width))), plot().getPosition());
}

std::string SpectrogramChart::readoutAt(juce::Point<int> point) const {
    const double across = (point.x + 0.5) / plot().getWidth();
    const double row = historyRows.columns * (1 - (point.y + 0.5) / plot().getHeight());
    const float db = slices_[static_cast<std::size_t>(across * historySlices)][static_cast<std::size_t>(row)];
    return text(spellPitch(historyRows.hzAt(row)), dot, db > historyColdDb ? spellDb(db) : "silent", dot,
                spellSeconds((1 - across) * historySeconds), " ago");
}

} // namespace cauchy::ui
