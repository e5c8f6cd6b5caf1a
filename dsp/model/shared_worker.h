#pragma once

#include <functional>
#include <memory>

namespace cauchy {

/// A share of the one thread that works for all instances in a process. The thread ends with its last share,
/// so that a host can unload the plugin.
class SharedWorker {
public:
    /// `work` does one job, and returns whether there was one. It is called after each wake(), and ten times
    /// a second besides, because the audio thread may wake nobody. It must not throw.
    explicit SharedWorker(std::function<bool()> work);

    /// Waits for a job of its own that is running.
    ~SharedWorker();
    SharedWorker(const SharedWorker&) = delete;
    SharedWorker& operator=(const SharedWorker&) = delete;

    void wake();

private:
    struct Thread;

    std::function<bool()> work_;
    std::shared_ptr<Thread> thread_;
};

} // namespace cauchy
