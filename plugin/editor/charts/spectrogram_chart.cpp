#include "plugin/editor/charts/spectrogram_chart.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {
namespace {

constexpr double historySeconds = 10;
constexpr int historySlices = 300;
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
    const int count = std::clamp(juce::roundToInt(slicesDue_), 0, historySlices);
    slicesDue_ = std::min(slicesDue_ - count, 1.0);
    if (count == 0)
        return;
    const std::vector<float> levels = analyzer.levelsDb(Trace::latest, historyRows, style);
    for (int done = 0; done < count; ++done) {
        slices_[static_cast<std::size_t>(cursor_)] = levels;
        markStale({cursor_ - 1, cursor_ + 2});
        cursor_ = (cursor_ + 1) % historySlices;
    }
    markStale({cursor_, cursor_ + 1});
    refreshReadout();
}

void SpectrogramChart::markStale(juce::Range<int> slices) {
    staleSlices_.addRange(slices.getIntersectionWith({0, historySlices}));
    const auto edge = [this](int slice) { return plot().getX() + slice * plot().getWidth() / historySlices; };
    repaint(plot().withLeft(edge(slices.getStart())).withRight(edge(slices.getEnd())).expanded(2, 1));
}

void SpectrogramChart::drawBackdrop(juce::Graphics& g) {
    const int height = plot().getHeight();
    drawGridLabels(g, plot(), evenGrid(0, historySeconds, plot().getWidth(), 70, " s"), Side::bottom);
    drawGridLabels(g, plot(), flipped(frequencyGrid(height), height), Side::left);
    drawHeatScale(g, plot(), historyColdDb, historyHotDb);
}

void SpectrogramChart::drawSlices(juce::Range<int> slices) {
    const int width = picture_.getWidth();
    const int first = slices.getStart() * width / historySlices,
              end = slices.getEnd() * width / historySlices;
    if (first == end)
        return;
    const auto sliceAt = [width](int column) {
        return static_cast<double>(column) * historySlices / width - 0.5;
    };
    juce::Image sheet = Canvas::makeSheet({end - first, picture_.getHeight()});
    Canvas(sheet).fillWithHeat(slices_, historyColdDb, historyHotDb, {sliceAt(first), sliceAt(end)});
    juce::Graphics(picture_).drawImageAt(sheet, first, 0);
}

void SpectrogramChart::drawPicture(juce::Graphics& g, const juce::Image& backdrop) {
    if (const juce::Rectangle<int> size = inPixels(plot(), pixelScale(g)).withZeroOrigin();
        picture_.getBounds() != size) {
        picture_ =
            juce::Image(juce::Image::RGB, size.getWidth(), size.getHeight(), true, juce::SoftwareImageType());
        staleSlices_.addRange({0, historySlices});
    }
    for (const juce::Range<int> slices : staleSlices_.getRanges())
        drawSlices(slices);
    staleSlices_.clear();

    {
        const juce::Graphics::ScopedSaveState saved(g);
        g.excludeClipRegion(plot().reduced(1)); // the picture's edge may round either way
        copyPixels(g, backdrop);
    }
    copyPixels(g, picture_, plot().getPosition());
    g.setColour(colours::text.withAlpha(0.7F));
    g.fillRect(plot().withX(plot().getX() + cursor_ * plot().getWidth() / historySlices).withWidth(1));
}

std::string SpectrogramChart::readoutAt(juce::Point<int> point) const {
    const int slice = point.x * historySlices / plot().getWidth();
    const int age = (cursor_ - 1 - slice + historySlices) % historySlices;
    const double row = historyRows.columns * (1 - (point.y + 0.5) / plot().getHeight());
    const float db = slices_[static_cast<std::size_t>(slice)][static_cast<std::size_t>(row)];
    return text(spellPitch(historyRows.hzAt(row)), dot, db > historyColdDb ? spellDb(db) : "silent", dot,
                spellSeconds(age * historySeconds / historySlices), " ago");
}

} // namespace cauchy::ui
