#pragma once

// The real window on a virtual screen, driven by a pointer and judged by its pixels.

#include "dsp/core/text.h"
#include "tests/standalone/live/studio.h"
#include "tests/support/catch.h"

#include <cmath>
#include <csignal>
#include <sstream>

namespace cauchy::test {

inline bool hasScreenTools() {
    return isInstalled("Xvfb") && isInstalled("xdotool") && isInstalled("import");
}

class Picture {
public:
    explicit Picture(const std::string& ppm) {
        std::istringstream stream(ppm);
        std::string magic;
        int brightest = 0;
        stream >> magic >> width >> height >> brightest;
        pixels_ = ppm.substr(static_cast<std::size_t>(stream.tellg()) + 1);
    }

    /// The colours of the impulse response, of the output, and of a failure.
    static constexpr unsigned amber = 0xf4b24e;
    static constexpr unsigned blue = 0x56b4f0;
    static constexpr unsigned red = 0xff6f61;

    [[nodiscard]] bool isAbout(unsigned colour, int x, int y) const {
        for (int part = 0; part < 3; ++part) {
            const int index = 3 * (y * width + x) + part;
            const int value = static_cast<unsigned char>(pixels_[static_cast<std::size_t>(index)]);
            if (std::abs(value - static_cast<int>(colour >> (16 - 8 * part) & 255)) > 45)
                return false;
        }
        return true;
    }

    /// Where a colour is in one row.
    [[nodiscard]] std::vector<int> find(unsigned colour, int y, int left, int right) const {
        std::vector<int> columns;
        for (int x = left; x < right; ++x)
            if (isAbout(colour, x, y))
                columns.push_back(x);
        return columns;
    }

    /// The highest point of the output's spectrum, in hertz, or 0. The scale is taken from the picture: the
    /// response of a one-tap IR is a level line from 20 Hz to 20 kHz.
    [[nodiscard]] double peakHz() const {
        for (int line = 0; line < height / 2; ++line) {
            int left = width / 2;
            int right = left;
            while (left > 0 && isAbout(amber, left - 1, line))
                --left;
            while (right < width && isAbout(amber, right, line))
                ++right;
            for (int y = line; right - left > width / 2 && y < height / 2; ++y)
                if (const std::vector<int> top = find(blue, y, left, right); !top.empty())
                    return 20 *
                           std::pow(1000, ((top.front() + top.back() + 1) / 2.0 - left) / (right - left));
        }
        return 0;
    }

    /// Where a colour is in the spectrum's plot.
    [[nodiscard]] std::vector<std::vector<int>> inPlot(unsigned colour, int top) const {
        std::vector<std::vector<int>> rows;
        for (int y = top; y < height / 2; ++y)
            if (std::vector<int> row = find(colour, y, 0, width - 150); !row.empty())
                rows.push_back(std::move(row));
        return rows;
    }

    int width = 0;
    int height = 0;

private:
    std::string pixels_;
};

class Window {
public:
    explicit Window(const Studio& studio, const Arguments& arguments = {})
        : studio_(studio), program_(studio.startCauchy(arguments)) {
        REQUIRE(waitUntil([this] {
            id_ = xdotool({"search", "--onlyvisible", "--name", "^Cauchy$"});
            return !id_.empty();
        }));
        id_.pop_back();
        xdotool({"windowfocus", id_});
    }

    [[nodiscard]] Picture picture() const {
        const Outcome outcome =
            run({"import", "-silent", "-window", id_, "-depth", "8", "ppm:-"}, studio_.environment);
        REQUIRE(outcome.status == 0);
        return Picture(outcome.out);
    }

    // Buttons of the bar, counted in pixels from its left end or, if negative, from its right.
    static constexpr int mute = 50;
    static constexpr int source = 160;
    static constexpr int record = -160;
    static constexpr int capture = -50;

    void click(int button) const {
        const Picture now = picture();
        xdotool({"mousemove", "--window", id_, text(button < 0 ? now.width + button : button),
                 text(now.height - 22), "click", "1"});
    }
    void clickAt(int x, int y) const {
        xdotool({"mousemove", "--window", id_, text(x), text(y), "click", "1"});
    }
    void press(const std::string& key) const { xdotool({"key", key}); }

    [[nodiscard]] bool showsFailure() const { return !picture().inPlot(Picture::red, 90).empty(); }

    void close() {
        REQUIRE(program_->isRunning());
        program_->signal(SIGTERM);
        const Outcome outcome = program_->wait();
        CHECK(outcome.status == 0);
        CHECK(outcome.err.empty());
    }

private:
    std::string xdotool(Arguments arguments) const {
        arguments.insert(arguments.begin(), "xdotool");
        return run(arguments, studio_.environment).out;
    }

    const Studio& studio_;
    std::unique_ptr<Process> program_;
    std::string id_;
};

inline std::filesystem::path settingsFolder(const Studio& studio) {
    std::filesystem::path folder = std::filesystem::path(studio.environment.at("XDG_CONFIG_HOME")) / "cauchy";
    std::filesystem::create_directories(folder);
    return folder;
}

/// The sound file whose name starts with this word, once the window has saved one.
inline std::filesystem::path savedFile(const Studio& studio, std::string_view word) {
    std::filesystem::path found;
    REQUIRE(waitUntil([&] {
        std::error_code notYet;
        for (const auto& entry : std::filesystem::directory_iterator(
                 std::filesystem::path(studio.environment.at("HOME")) / "Music/Cauchy", notYet))
            if (entry.path().filename().string().starts_with(word) && entry.path().extension() == ".wav")
                found = entry.path();
        return !found.empty();
    }));
    return found;
}

} // namespace cauchy::test
