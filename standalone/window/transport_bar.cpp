#include "standalone/window/transport_bar.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"
#include "plugin/host_parameter.h"
#include "standalone/session/session.h"

namespace cauchy::ui {
namespace {

constexpr int barButtonWidth = 96;
constexpr double highLoad = 0.8;

juce::String sourceName(const Session& session) {
    if (session.source() == Source::file)
        return toJuce(toUtf8(session.settings().soundFile.filename()));
    if (session.source() == Source::computer)
        return "Computer";
    return session.source() == Source::demo ? "Demo sound" : "Live input";
}

juce::String audioName(const AudioPath& audio) {
    const DevicePair* devices = audio.devicesInUse();
    if (devices == nullptr)
        return "No audio device";
    return toJuce(
        text(devices->output.system, dot, audio.hasInput() ? spellRate(audio.wiring().rateHz) : "no input"));
}

juce::String audioHelp(const AudioPath& audio) {
    const DevicePair* devices = audio.devicesInUse();
    const std::string route = devices == nullptr ? ""
                              : devices->input
                                  ? text("From ", devices->input->name, " to ", devices->output.name, ". ")
                                  : text("To ", devices->output.name, ". ");
    return toJuce(route + "Choose the audio system, the devices, the rate and the buffer size");
}

juce::String filterHelp(const AudioPath& audio) {
    const OutputFilter* filter = audio.chain().filter();
    return toJuce(
        (filter != nullptr ? text("All sound passes \"", filter->name(), "\". ") : "") +
        "The output filter is a crossover or a correction that belongs to the device. Presets, Mix and "
        "Bypass do not touch it");
}

juce::String asClock(double seconds) {
    const int whole = static_cast<int>(seconds);
    return juce::String(whole / 60) + ":" + juce::String(whole % 60).paddedLeft('0', 2);
}

} // namespace

TransportBar::TransportBar() {
    setTitle("Live sound");
    setOpaque(true);
    mute.setAccent(colours::ir);
    source.setPrefix("Source");
    audio.setAccent(colours::danger);
    record.setAccent(colours::danger);
    describeControl(
        readout_, "Status",
        "The latency is the whole delay from input to output. Load is the part of one core that the sound "
        "takes. An xrun is a dropout: if they rise, choose a larger buffer");
    for (juce::Component* each :
         std::array<juce::Component*, 7>{&mute, &source, &audio, &filter, &readout_, &record, &capture})
        addAndMakeVisible(each);
}

void TransportBar::show(const Session& session) {
    readout_.show(readoutOf(session));
    const bool isMuted = session.settings().isMuted;
    const bool hasDevice = session.audio().devicesInUse() != nullptr;
    const bool isCapturing = session.captureProgress().has_value();
    const Recorder* recorder = session.recorder();
    mute.setButtonText(isMuted ? "Unmute" : "Mute");
    source.setButtonText(sourceName(session));
    audio.setButtonText(audioName(session.audio()));
    describeControl(audio, "Audio", audioHelp(session.audio()));
    const bool isFilterBroken = !session.audio().filterProblem().empty();
    filter.setButtonText(isFilterBroken                ? "Filter failed"
                         : session.audio().hasFilter() ? "Filter on"
                                                       : "Filter");
    describeControl(filter, "Output filter", filterHelp(session.audio()));
    filter.setEnabled(hasDevice && !isCapturing && !isCorrecting_);
    capture.setEnabled(isCapturing || !isCorrecting_);
    record.setButtonText(recorder != nullptr ? asClock(recorder->seconds()) : "Record");
    capture.setButtonText(isCapturing ? "Cancel" : "Capture");

    juce::String words;
    for (const Button* each : {&mute, &source, &audio, &filter, &record, &capture})
        words += each->getButtonText();
    if (std::exchange(shownWords_, words) == words)
        return;
    mute.setTitle(mute.getButtonText());
    mute.setStyle(isMuted && hasDevice && !isCapturing ? Button::Style::primary : Button::Style::raised);
    mute.setIcon(isMuted ? Icon::muted : Icon::speaker);
    mute.setEnabled(hasDevice && !isCapturing);
    audio.setIcon(hasDevice ? Icon::sliders : Icon::warning);
    audio.setToggleState(!hasDevice, juce::dontSendNotification);
    audio.setEnabled(!isCapturing);
    filter.setAccent(isFilterBroken ? colours::danger : colours::ir);
    filter.setToggleState(session.audio().hasFilter(), juce::dontSendNotification);
    record.setIcon(recorder != nullptr ? Icon::stop : Icon::record);
    record.setToggleState(recorder != nullptr, juce::dontSendNotification);
    capture.setTitle(isCapturing ? "Cancel the capture" : "Capture");
    capture.setIcon(isCapturing ? Icon::close : Icon::sweep);
    resized();
}

TransportBar::Readout::Content TransportBar::readoutOf(const Session& session) {
    if (const std::optional<double> progress = session.captureProgress())
        return {.message = *progress < 1 ? "Capturing: keep quiet" : "Working it out", .progress = progress};
    if (session.audio().devicesInUse() == nullptr)
        return {.message = "Nothing can be heard"};
    if (!session.audio().filterProblem().empty())
        return {.message = "The output is silent"};
    if (session.howlHz() > 0)
        return {{{"Howl at", toJuce(spellHz(session.howlHz())), {}, true}}};

    const StreamStatus& status = session.status();
    Readout::Content content{
        {{"Xruns", toJuce(text(status.xruns)), "000", status.xruns > 0},
         {"Load", toJuce(fixed(100 * status.load, 0) + " %"), "00 %", status.load > highLoad},
         {"Latency", toJuce(spellSeconds(session.latencySeconds())), "00.0 ms"}}};
    if (session.isLimiting())
        content.figures.insert(content.figures.begin(), {{}, "Limiting", "Limiting", true});
    else if (session.settings().isMuted && session.source() == Source::input)
        content.message = "Use headphones";
    return content;
}

void TransportBar::paint(juce::Graphics& g) {
    g.fillAll(colours::well);
    g.setColour(colours::raised);
    g.fillRect(getLocalBounds().withHeight(1));
}

void TransportBar::resized() {
    auto row = getLocalBounds().withTrimmedTop(1).reduced(gap);
    for (Button* each : {&capture, &record}) {
        each->setBounds(row.removeFromRight(barButtonWidth));
        row.removeFromRight(gap);
    }
    const auto placeAtLeft = [&row](Button& button, int width) {
        button.setBounds(row.removeFromLeft(width));
        row.removeFromLeft(gap);
    };
    placeAtLeft(mute, barButtonWidth);
    placeAtLeft(source, std::min(source.idealWidth(), getWidth() / 6 + gap));
    placeAtLeft(audio, std::min(audio.idealWidth(), getWidth() / 5));
    placeAtLeft(filter, filter.idealWidth());
    readout_.setBounds(row.withTrimmedLeft(gap / 2));
}

void TransportBar::Readout::show(const Content& content) {
    if (std::exchange(content_, content) == content)
        return;
    juce::String spoken = content.message;
    for (const Figure& figure : content.figures)
        spoken << " " << figure.name << " " << figure.value;
    setDescription(spoken);
    repaint();
}

void TransportBar::Readout::paint(juce::Graphics& g) {
    // From the right, for as long as there is room.
    auto row = getLocalBounds();
    for (const Figure& figure : content_.figures) {
        const int valueWidth =
            std::max(textWidth(figure.value, Type::label), textWidth(figure.widest, Type::label));
        const int nameWidth = textWidth(figure.name, Type::label) + 4;
        if (nameWidth + valueWidth + gap > row.getWidth())
            break;
        drawText(g, figure.value, row.removeFromRight(valueWidth + gap), Type::label,
                 figure.isAlarm ? colours::danger : colours::text);
        drawText(g, figure.name, row.removeFromRight(nameWidth), Type::label, colours::faintText);
    }
    if (const int width = textWidth(content_.message, Type::label); width + gap <= row.getWidth())
        drawText(g, content_.message, row.removeFromLeft(width + gap), Type::label,
                 content_.progress ? colours::text : colours::faintText);
    if (content_.progress) {
        const auto track = row.withSizeKeepingCentre(row.getWidth() - gap, 6).toFloat();
        g.setColour(colours::outline);
        g.fillRoundedRectangle(track, 3);
        g.setColour(colours::ir);
        g.fillRoundedRectangle(track.withWidth(track.getWidth() * static_cast<float>(*content_.progress)), 3);
    }
}

} // namespace cauchy::ui
