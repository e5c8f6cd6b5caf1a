#pragma once

#include "dsp/analysis/spectrum_analyzer.h"
#include "plugin/editor/charts/chart.h"

namespace cauchy::ui {

/// The last ten seconds of a signal. A cursor sweeps from left to right and draws the present over the
/// oldest: to scroll instead would send the whole picture to the screen in every frame.
class SpectrogramChart final : public Chart {
public:
    SpectrogramChart();

    /// Moves on by the time that has passed. Once all that it shows is silence, it rests.
    void advance(const SpectrumAnalyzer& analyzer, SpectrumStyle style, bool hasSound, double elapsedSeconds);

    [[nodiscard]] std::string readoutAt(juce::Point<int> point) const override;

private:
    void drawBackdrop(juce::Graphics& g) override;
    void drawPicture(juce::Graphics& g, const juce::Image& backdrop) override;
    void markStale(juce::Range<int> slices);
    void drawSlices(juce::Range<int> slices);

    std::vector<std::vector<float>> slices_; ///< from left to right
    int cursor_ = 0;                         ///< the slice that comes next
    double slicesDue_ = 0;
    double silentSeconds_;

    juce::Image picture_; ///< of the plot, in the screen's pixels
    juce::SparseSet<int> staleSlices_;
};

} // namespace cauchy::ui
