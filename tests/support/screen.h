#pragma once

#include "dsp/core/text.h"
#include "tests/support/process.h"

#include <stdexcept>

namespace cauchy::test {

/// An X server with no monitor.
class Screen {
public:
    /// The size is as "1280x800x24". Throws if the server does not start.
    explicit Screen(const std::string& size)
        : server_({"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", size}) {
        if (!waitUntil([this] { return server_.out().ends_with('\n'); }))
            throw std::runtime_error("Xvfb did not start: " + server_.err());
    }

    /// For DISPLAY.
    [[nodiscard]] std::string name() const { return text(':', std::stoi(server_.out())); }
    [[nodiscard]] int processId() const { return server_.id(); }

private:
    Process server_;
};

} // namespace cauchy::test
