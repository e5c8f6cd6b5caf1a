#pragma once

#include "standalone/audio/sweep_capture.h"
#include "standalone/window/form.h"

namespace cauchy::ui {

inline const std::vector<double> sweepLevelsDb{-42, -36, -30, -24, -18, -12, -6};

/// The choices for a capture: its channels, and the sweep's speakers, length, level and tail.
class CaptureForm final : public Form {
public:
    CaptureForm();

    void edit(const CaptureSettings& settings);
    [[nodiscard]] const CaptureSettings& settings() const { return settings_; }

private:
    void addNumbers(const juce::String& name, const juce::String& help, double& target,
                    const std::vector<double>& values, const std::string& unit);

    CaptureSettings settings_;
};

} // namespace cauchy::ui
