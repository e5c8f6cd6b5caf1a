#pragma once

#include <filesystem>
#include <functional>

namespace cauchy {

struct Guards;

/// Shows the standalone window until it is closed or `shouldClose` returns true. `file`, unless it is empty,
/// is an impulse response or a preset to load. Throws Error, at once if there is no display.
void runWindow(const std::filesystem::path& file, const Guards& guards, std::function<bool()> shouldClose);

} // namespace cauchy
