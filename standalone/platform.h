#pragma once

// What the program needs of the system. The conditionals for each system live in platform.cpp.

#include <string>
#include <string_view>
#include <vector>

namespace cauchy::platform {

/// Readies the process, and returns main()'s arguments in UTF-8, without the program's name.
[[nodiscard]] std::vector<std::string> startProgram(int count, char** arguments);

/// Closes a console that the system opened for this program alone, as Windows does on a double click.
void closeOwnConsole();

/// On standard error, or in a message box if the program has none. Control characters are spelled out.
void showError(std::string_view message);

[[nodiscard]] bool standardErrorIsTerminal();

/// Ctrl-C, SIGTERM and a closed terminal end the program at once, and remove its temporary files. While one
/// of these lives they ask it to stop instead, so look at it often.
class StopRequest {
public:
    enum class Patience {
        brief,   ///< the program is ended anyway after half a second, as when it waits for a stalled pipe
        endless, ///< it has something to save
    };

    explicit StopRequest(Patience patience);
    ~StopRequest();
    StopRequest(const StopRequest&) = delete;
    StopRequest& operator=(const StopRequest&) = delete;

    /// From any thread.
    [[nodiscard]] bool wasMade() const noexcept;

private:
    Patience patience_;
};

} // namespace cauchy::platform
