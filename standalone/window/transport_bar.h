#pragma once

#include "plugin/editor/controls/widgets.h"

namespace cauchy {
class Session;
}

namespace cauchy::ui {

/// The strip under the editor. It shows a Session, and its owner says what the buttons do.
class TransportBar final : public juce::Component {
public:
    static constexpr int height = controlHeight + 2 * gap + 1;

    TransportBar();

    /// Repaints only what has changed.
    void show(const Session& session);

    /// While speakers are corrected, nothing else may change the output filter or capture.
    void setCorrecting(bool isCorrecting) { isCorrecting_ = isCorrecting; }

    Button mute{"Mute", "Silence the output, while the spectra and a recording go on (M, or Ctrl+M while "
                        "typing). A microphone near speakers howls"};
    Button source{"Source", "What is played through the impulse response"};
    Button audio{"Audio", {}};
    Button filter{"Filter", {}};
    Button record{"Record", "Record the output to a file in your music folder"};
    Button capture{"Capture", "Measure a room with a sweep, and load its impulse response"};

private:
    /// The stream's figures, or in their place a message or the progress of a capture.
    class Readout final : public juce::Component, public juce::SettableTooltipClient {
    public:
        struct Figure {
            juce::String name;
            juce::String value;
            juce::String widest; ///< sets its room, so that it does not move its neighbours
            bool isAlarm = false;
            bool operator==(const Figure&) const = default;
        };
        struct Content {
            std::vector<Figure> figures;
            juce::String message;
            std::optional<double> progress;
            bool operator==(const Content&) const = default;
        };

        void show(const Content& content);

    private:
        void paint(juce::Graphics& g) override;

        Content content_;
    };

    static Readout::Content readoutOf(const Session& session);
    void paint(juce::Graphics& g) override;
    void resized() override;

    Readout readout_;
    juce::String shownWords_;
    bool isCorrecting_ = false;
};

} // namespace cauchy::ui
