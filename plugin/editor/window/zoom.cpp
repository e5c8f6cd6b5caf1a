#include "plugin/editor/window/zoom.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/atomic_file.h"
#include "dsp/io/user_folders.h"
#include "plugin/editor/window/platform.h"

namespace cauchy::ui {
namespace {

std::filesystem::path zoomFile() {
    return userSettingsFolder() / "zoom.txt";
}

} // namespace

int loadZoomPercent() {
    try {
        const int percent = juce::String(readFile(zoomFile(), 8)).getIntValue();
        return std::ranges::count(zoomPercents, percent) > 0 ? percent : 100;
    } catch (const Error&) {
        return 100;
    }
}

void saveZoomPercent(int percent) {
    std::error_code toldByTheWrite;
    std::filesystem::create_directories(zoomFile().parent_path(), toldByTheWrite);
    writeFileAtomically(zoomFile(), text(percent, '\n'));
}

float naturalScale(float hostScale) {
    if (std::abs(hostScale - 1) > 0.01F)
        return hostScale;
    const double asked = platform::desktopScale();
    const auto* screen = juce::Desktop::getInstance().getDisplays().getPrimaryDisplay();
    return static_cast<float>(asked > 1 && screen != nullptr ? asked / screen->scale : asked);
}

juce::Point<float> roomOnScreen() {
    constexpr int barsHeight = 120;
    juce::Rectangle<int> largest;
    for (const auto& screen : juce::Desktop::getInstance().getDisplays().displays)
        if (screen.userArea.getHeight() > largest.getHeight())
            largest = screen.userArea;
    if (largest.isEmpty())
        return {1e6F, 1e6F};
    return juce::Point(largest.getWidth(), largest.getHeight() - barsHeight).toFloat();
}

} // namespace cauchy::ui
