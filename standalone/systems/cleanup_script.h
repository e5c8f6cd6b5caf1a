#pragma once

#include <string>
#include <vector>

namespace cauchy {

/// A shell script that runs once: when this object is destroyed, or when the process ends in any other way,
/// even by a crash or SIGKILL. A small process of its own waits for that.
class CleanupScript {
public:
    /// The script needs the program `tool`, and has the arguments as $1 and on. Throws Error.
    CleanupScript(const std::string& tool, const std::string& script,
                  const std::vector<std::string>& arguments);

    /// Waits for the script, but only briefly.
    ~CleanupScript();
    CleanupScript(const CleanupScript&) = delete;
    CleanupScript& operator=(const CleanupScript&) = delete;

private:
    void run() const;

    int process_ = 0;
    int socket_ = -1; ///< whose closing starts the script
};

} // namespace cauchy
