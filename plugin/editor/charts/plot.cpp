#include "plugin/editor/charts/plot.h"

#include "dsp/analysis/gain_scale.h"
#include "dsp/analysis/ir_facts.h"
#include "dsp/analysis/paths.h"
#include "dsp/analysis/spectrogram.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/atomic_file.h"
#include "dsp/sources/recording/recording.h"
#include "plugin/editor/charts/correction_chart.h"
#include "plugin/editor/charts/path_map.h"
#include "plugin/editor/look/units.h"

namespace cauchy {
namespace ui {
namespace {

constexpr int pageWidth = 1000;
constexpr int pageHeight = 860;
constexpr int pageScale = 2;
constexpr std::size_t mostSpectrogramPaths = 16;

/// Takes a titled panel from the top of the page, and returns the plot in it.
juce::Rectangle<int> addPanel(juce::Graphics& g, juce::Rectangle<int>& page, int height,
                              const juce::String& title) {
    auto panel = page.removeFromTop(height).withTrimmedBottom(gap);
    drawPanel(g, panel, colours::well);
    panel.reduce(sideGutter + 4, 0);
    drawText(g, title, panel.removeFromTop(36), Type::caption, colours::dimText);
    return panel.withTrimmedBottom(bottomGutter + 4);
}

void plotHeading(juce::Graphics& g, juce::Rectangle<int> row, const Response& ir, const std::string& title) {
    const IrFacts facts = factsOf(ir);
    const juce::String summary =
        text(describe(ir.wiring), dot, spellRate(ir.taps.rateHz), dot, spellSeconds(facts.lengthSeconds),
             facts.decay ? text(dot, "decay ", spellSeconds(facts.decay->seconds)) : "");
    drawText(g, summary, row.removeFromRight(textWidth(summary, Type::label)), Type::label, colours::dimText);
    drawText(g, title, row.withTrimmedRight(2 * gap), Type::heading, colours::text);
}

void plotWaveform(juce::Graphics& g, juce::Rectangle<int> plot, const Audio& taps) {
    const auto upperHalf = plot.withHeight(plot.getHeight() / 2);
    drawGrid(g, plot, timeGrid(taps.seconds(), plot.getWidth()), Side::bottom);
    drawGrid(g, upperHalf,
             LevelAxis{static_cast<double>(upperHalf.getHeight()), 0, -envelopeRangeDb}.grid(16), Side::left);
    drawWaveform(g, plot, Outline(taps));
}

void plotResponse(juce::Graphics& g, juce::Rectangle<int> plot, const Response& ir) {
    const IrResponse response(ir);
    const bool showsEachPath = !response.pathSketchesDb().empty();
    std::vector<std::vector<float>> curves = response.pathSketchesDb();
    if (!showsEachPath)
        curves.push_back(response.magnitudeDb(IrResponse::sketchAxis, responseSmoothingOctaves));
    const LevelAxis levels = fitGainScale(curves).axis(plot.getHeight());
    drawGrid(g, plot, frequencyGrid(plot.getWidth()), Side::bottom);
    drawGrid(g, plot, levels.grid(20), Side::left);
    Canvas::paint(g, plot, [&](Canvas& canvas) {
        if (showsEachPath)
            return drawPathSketches(canvas, response, levels, colours::ir.withAlpha(0.8F));
        const auto curve = [&](double octaves) {
            return heightsOf(response.magnitudeDb({canvas.columns()}, octaves), levels.topDb,
                             levels.bottomDb);
        };
        canvas.stroke(curve(0), 0.7F, colours::ir.withAlpha(0.3F));
        canvas.stroke(curve(responseSmoothingOctaves), 1.6F, colours::ir);
    });
}

/// Takes a panel from the left of a row.
void plotMatrix(juce::Graphics& g, juce::Rectangle<int>& row, const Response& ir) {
    auto panel = row.removeFromLeft(280).withTrimmedRight(gap).withTrimmedBottom(gap);
    drawPanel(g, panel, colours::well);
    drawText(g, "Inputs down, outputs across", panel.removeFromTop(36), Type::caption, colours::dimText,
             juce::Justification::centred);
    PathMap(ir.wiring, panel.reduced(gap, 0).withTrimmedBottom(2 * gap).withTrimmedRight(gap))
        .draw(g, pathLevelsDb(ir));
}

void plotSpectrogram(juce::Graphics& g, juce::Rectangle<int> plot, const Audio& taps) {
    constexpr float coldDb = -90;
    const auto slices = spectrogramOf(taps, static_cast<std::size_t>(plot.getWidth()),
                                      {static_cast<std::size_t>(pageScale * plot.getHeight())});
    Canvas::paint(g, plot, [&](Canvas& canvas) { canvas.fillWithHeat(slices, coldDb, 0); });
    drawGridLabels(g, plot, timeGrid(taps.seconds(), plot.getWidth()), Side::bottom);
    drawGridLabels(g, plot, flipped(frequencyGrid(plot.getHeight()), plot.getHeight()), Side::left);
    drawHeatScale(g, plot, coldDb, 0);
}

void drawIr(juce::Graphics& g, juce::Rectangle<int> page, const Response& ir, const std::string& title) {
    plotHeading(g, page.removeFromTop(52).reduced(sideGutter + 4, 0), ir, title);
    plotWaveform(g, addPanel(g, page, 230, "Waveform, and its envelope in decibels"), ir.taps);
    auto row = page.removeFromTop(280);
    if (isMultichannel(ir.wiring))
        plotMatrix(g, row, ir);
    plotResponse(g, addPanel(g, row, row.getHeight(), "Frequency response in decibels"), ir);
    const std::string heading = ir.wiring.paths.size() > mostSpectrogramPaths
                                    ? text("Spectrogram of the ", mostSpectrogramPaths, " loudest paths")
                                    : "Spectrogram";
    plotSpectrogram(g, addPanel(g, page, page.getHeight(), heading), loudestPaths(ir, mostSpectrogramPaths));
}

void writePage(const std::filesystem::path& png, int height,
               const std::function<void(juce::Graphics&, juce::Rectangle<int>)>& draw) {
    AtomicFile file(png);
    const juce::ScopedJuceInitialiser_GUI library; // frees the fonts afterwards
    const juce::Image image(juce::Image::RGB, pageScale * pageWidth, pageScale * height, false,
                            juce::SoftwareImageType());
    {
        juce::Graphics g(image);
        g.addTransform(juce::AffineTransform::scale(pageScale));
        g.fillAll(colours::window);
        draw(g, juce::Rectangle(pageWidth, height).reduced(gap, 0));
    }
    juce::MemoryOutputStream bytes;
    if (!juce::PNGImageFormat().writeImageToStream(image, bytes))
        throw Error(text("The picture for ", inQuotes(png), " could not be encoded."));
    file.write({static_cast<const char*>(bytes.getData()), bytes.getDataSize()});
    file.commit();
}

} // namespace
} // namespace ui

void writePlot(const Response& ir, const std::string& title, const std::filesystem::path& png) {
    checkIr(ir.taps);
    ui::writePage(png, ui::pageHeight,
                  [&](juce::Graphics& g, juce::Rectangle<int> page) { ui::drawIr(g, page, ir, title); });
}

void writePlot(const Correction& correction, const std::filesystem::path& png) {
    constexpr int panelHeight = 340;
    const std::vector<Equalization> all = equalize(correction);
    ui::writePage(png, static_cast<int>(all.size()) * panelHeight + ui::gap,
                  [&](juce::Graphics& g, juce::Rectangle<int> page) {
                      page.removeFromTop(ui::gap);
                      for (std::size_t speaker = 0; speaker < all.size(); ++speaker)
                          ui::CorrectionCurves(correction, all, speaker)
                              .draw(g, ui::addPanel(g, page, panelHeight,
                                                    nameOfSpeaker(*correction.speakers, speaker)));
                  });
}

} // namespace cauchy
